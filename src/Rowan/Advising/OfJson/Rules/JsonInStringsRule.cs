using Rowan.Text;

namespace Rowan.Advising.OfJson.Rules;

/// <summary>Advises <c>--parse</c> for a path whose strings are all JSON objects or arrays.</summary>
internal static class JsonInStringsRule
{
    public static IEnumerable<Finding> Find(JsonSample sample) =>
        from place in sample.Places
        where place.Scalars.Exists(value => value.HoldsJson)
        where place.Scalars.TrueForAll(value => value.HoldsJson || !value.IsString || value.Text == "")
        where !sample.Options.Rename.ContainsKey(place.Name.Text) && sample.Shows(place)
        select new Finding(
            $"the strings at {Wording.Quote(place.Name.Text)} are JSON",
            Advice.Of("parse", place.Argument).Sure(),
            "give their values columns"
        );
}
