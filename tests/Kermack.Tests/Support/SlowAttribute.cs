using Xunit.Abstractions;
using Xunit.Sdk;

namespace Kermack.Tests.Support;

/// <summary>Keeps a test or a class out of the quick tier, which <c>--filter Tier!=Slow</c> runs.</summary>
[TraitDiscoverer("Kermack.Tests.Support.SlowDiscoverer", "Kermack.Tests")]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SlowAttribute : Attribute, ITraitAttribute;

public sealed class SlowDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Tier", "Slow")];
}
