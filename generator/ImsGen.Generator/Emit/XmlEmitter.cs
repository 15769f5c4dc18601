using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Bodies;
using static ImsGen.Generator.Emit.Syntax;

namespace ImsGen.Generator.Emit;

/// <summary>The expression for the XML of a body, with one line for each element.</summary>
internal static class XmlEmitter
{
    public static string Shape(XmlShape root) => Element(root, "", "\n    ");

    private static string Element(XmlShape shape, string parentSpace, string indent)
    {
        var children = shape.Children.Select(child => Element(child, shape.Namespace, indent + "    "));
        string[] calls =
        [
            shape.Namespace == parentSpace ? "" : $".In({Quote(shape.Namespace)})",
            .. shape.Prefixes.Select(item => $".Prefix({Quote(item.Prefix)}, {Quote(item.Namespace)})"),
            .. shape.Attributes.Select(item => $".Attribute({Quote(item.Name)}, {RuleEmitter.Value(item.Value)})"),
            shape.Text is null ? "" : $".Text({RuleEmitter.Value(shape.Text)})",
            .. shape.Traits.Select(trait => $".{trait}()"),
            shape.Children.Count == 0 ? "" : $".Holds({children.Joined(",")})",
        ];
        return $"{indent}new XmlShape({Quote(shape.Name)}){calls.Joined("")}";
    }
}
