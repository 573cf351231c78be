using System.Globalization;
using System.Text;
using Rowan.Input;
using Rowan.Text;

namespace Rowan.Options;

/// <summary>The text given to a flag, read as each kind of value. A bad one throws an <see cref="ArgumentException"/> that names both.</summary>
internal readonly record struct FlagValue(string Name, string Text)
{
    public bool On => bool.TryParse(Text, out bool on) ? on : throw Bad("true or false");

    public int Count => Number <= int.MaxValue ? (int)Number : throw Bad("a smaller number");

    public long Number =>
        long.TryParse(Text.Replace("_", ""), NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw Bad("a whole number");

    /// <summary>A number of bytes: K, M and G count in 1,024s, as do KiB, MiB and GiB, and KB, MB and GB in 1,000s.</summary>
    public long Size
    {
        get
        {
            string digits = string.Concat(Text.TakeWhile(char.IsAsciiDigit)),
                unit = Text[digits.Length..].Trim().ToUpperInvariant();
            int power =
                unit is "" or "B" ? 0
                : "KMG".IndexOf(unit[0]) is >= 0 and int index && unit[1..] is "" or "B" or "IB" ? index + 1
                : -1;
            return power >= 0 && int.TryParse(digits, out int count)
                ? count * (long)Math.Pow(unit.Length == 2 ? 1000 : 1024, power)
                : throw Bad("a size such as 500000, 64MB or 1GiB");
        }
    }

    public char Character => Text.Length == 1 ? Text[0] : throw Bad("one character");

    public string Delimiter => Text is "tab" or @"\t" ? "\t" : Text;

    public string LineEnd =>
        Text.ToLowerInvariant() switch
        {
            "lf" or @"\n" => "\n",
            "crlf" or @"\r\n" => "\r\n",
            "cr" or @"\r" => "\r",
            _ => Text,
        };

    /// <summary>Names with commas between them. <c>\,</c> is a comma within one.</summary>
    public IEnumerable<string> List
    {
        get
        {
            var name = new StringBuilder();
            for (int at = 0; at <= Text.Length; at++)
            {
                if (at < Text.Length && Text[at] != ',')
                {
                    name.Append(Text.AsSpan(at).StartsWith(@"\,") ? Text[++at] : Text[at]);
                    continue;
                }

                yield return name.ToString();
                name.Clear();
            }
        }
    }

    public Encoding Encoding =>
        Encodings.FromName(Text) ?? throw Bad("an encoding such as utf-8, utf-16, windows-1252 or shift_jis");

    public CultureInfo Culture
    {
        get
        {
            try
            {
                return CultureInfo.GetCultureInfo(Text.Replace('_', '-'), predefinedOnly: true);
            }
            catch (CultureNotFoundException)
            {
                throw CultureInfo.GetCultures(CultureTypes.NeutralCultures).Length > 1
                    ? Bad("a culture such as de-DE")
                    : new ArgumentException(
                        $"--{Name} needs the ICU library (libicu), which is not available here. --decimal-comma and --date-format work without it."
                    );
            }
        }
    }

    public TimeZoneInfo TimeZone =>
        TimeZoneInfo.TryFindSystemTimeZoneById(Text, out TimeZoneInfo? zone)
            ? zone
            : throw Bad("a zone of this system's time zone database, such as Europe/Paris");

    public Part Part =>
        Text.Split('/') is [var number, var count]
            ? new Part((this with { Text = number }).Count, (this with { Text = count }).Count)
            : throw Bad("K/N, such as 2/8");

    public T Choice<T>()
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        int index = Array.IndexOf(names, Text.ToLowerInvariant());
        return index >= 0 ? Enum.GetValues<T>()[index] : throw Bad($"{string.Join(", ", names[..^1])} or {names[^1]}");
    }

    /// <summary>Adds <c>PATH=CHOICE</c> to <paramref name="earlier"/>. The path may hold <c>=</c>.</summary>
    public Dictionary<string, T> AddChoiceByPath<T>(IReadOnlyDictionary<string, T> earlier)
        where T : struct, Enum
    {
        int equals = Text.LastIndexOf('=');
        return equals < 0
            ? throw Bad("PATH=CHOICE")
            : new(earlier) { [Text[..equals]] = (this with { Text = Text[(equals + 1)..] }).Choice<T>() };
    }

    /// <summary>Adds <c>OLD=NEW</c> to <paramref name="earlier"/>. <c>\=</c> is an equals sign within OLD.</summary>
    public Dictionary<string, string> AddPair(IReadOnlyDictionary<string, string> earlier)
    {
        int equals = Text.IndexOf('=');
        while (equals > 0 && Text[equals - 1] == '\\')
            equals = Text.IndexOf('=', equals + 1);
        return equals < 0
            ? throw Bad("OLD=NEW")
            : new(earlier) { [Text[..equals].Replace(@"\=", "=")] = Text[(equals + 1)..] };
    }

    private ArgumentException Bad(string expected) => new($"--{Name} takes {expected}, not {Wording.Quote(Text)}.");
}
