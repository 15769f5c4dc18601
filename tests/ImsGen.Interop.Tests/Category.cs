// Each of these tests starts outside programs in a network namespace.
[assembly: AssemblyTrait("Category", "Slow")]
