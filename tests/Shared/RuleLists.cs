using Srflp.Formats.Input;
using Srflp.Formats.Input.Rules;

namespace Srflp.Tests;

/// <summary>The rules of a file, for tests that need nothing else of it.</summary>
internal static class RuleLists
{
    extension(ConstraintReader)
    {
        public static IReadOnlyList<Constraint> Read(string path, InstanceFile flows) =>
            ConstraintReader.ReadFile(path, flows).Constraints;

        public static IReadOnlyList<Constraint> Read(string path, Instance instance) =>
            ConstraintReader.Read(path, InstanceFile.Of(instance));
    }
}
