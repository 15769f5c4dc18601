using System.Reflection;
using System.Runtime.CompilerServices;

namespace ImsGen.Hosting.Warming;

/// <summary>Turns methods into machine code without running them. Generic ones have to wait for their first call.</summary>
internal static class Precompiler
{
    public const BindingFlags OwnMembers =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    public static void Compile(IEnumerable<Type> types)
    {
        foreach (var type in types.Where(type => !type.ContainsGenericParameters))
        {
            MethodBase[] methods = [.. type.GetMethods(OwnMembers), .. type.GetConstructors(OwnMembers)];
            foreach (var method in methods.Where(IsWorthCompiling))
            {
                Compile(method);
            }
        }
    }

    private static bool IsWorthCompiling(MethodBase method) =>
        !method.IsAbstract
        && !method.ContainsGenericParameters
        && !method.Attributes.HasFlag(MethodAttributes.PinvokeImpl)
        && !method.MethodImplementationFlags.HasFlag(MethodImplAttributes.Runtime)
        && !IsRecordBoilerplate(method);

    /// <summary>A third of all methods, and hardly ever called.</summary>
    private static bool IsRecordBoilerplate(MethodBase method) =>
        method.Name
            is "ToString"
                or "PrintMembers"
                or "Equals"
                or "GetHashCode"
                or "Deconstruct"
                or "op_Equality"
                or "op_Inequality"
                or "get_EqualityContract"
        && method.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    private static void Compile(MethodBase method)
    {
        try
        {
            // A virtual method is passed over unless it has been given an entry point.
            method.MethodHandle.GetFunctionPointer();
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
        catch (Exception error)
            when (error is IOException or TypeLoadException or MemberAccessException or TypeInitializationException)
        {
            // It needs something that is not there. That is for its caller to learn, if it ever has one.
        }
    }
}
