using Rowan.Columns;
using Rowan.Dates;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>Puts a conversion's notes together, with those that only its end can tell.</summary>
internal static class ClosingNotes
{
    /// <param name="pass">The last pass, which wrote.</param>
    public static IReadOnlyList<Note> Of(TablePass pass)
    {
        var (plan, _, notes) = pass.Destination!;
        pass.Run.Notes.MoveTo(notes);
        plan.Notes.MoveTo(notes);
        if (pass.RepeatsNote is { } repeats)
            notes.Add(repeats.Option, repeats.Message);

        if (pass.Options.Part is null)
            DateRewriter.NoteIfIdle(pass.Options, notes);

        // A part, or one of many runs under a schema, says nothing of the whole.
        if (pass.Options is { Part: null, Schema: null })
            AddAboutWholeInput(pass, plan, notes);
        return notes.ToList();
    }

    private static void AddAboutWholeInput(TablePass pass, ColumnPlan plan, NoteLog notes)
    {
        CsvOptions options = pass.Options;
        pass.Rules.NoteUnusedModes(pass.Tree, notes);
        if (options.Records is null && !pass.Inputs.HadTopLevelArray)
        {
            if (pass.Records == 0)
                notes.Add(null, "the input holds no JSON value.");
            else if (pass.Records == pass.Inputs.Count && options.Conventions.TakesAdvice)
                OfferRecordsPath(pass.Tree, notes);
        }

        if (plan.Columns.Count == 0 && pass.Records > 0 && !options.Lossless)
            notes.Add(null, $"the {Wording.Count(pass.Records, "record")} gave no column, so there is no table.");
    }

    /// <summary>An input that is one record with an array of objects is most likely an envelope.</summary>
    private static void OfferRecordsPath(ColumnTree tree, NoteLog notes)
    {
        PathNode? list = tree.Paths()
            .Where(node => IsList(node) && !IsInArray(node))
            .MaxBy(node => node.Arrays.Longest);
        if (list is null)
            return;
        string path = list.Name.Escaped;
        notes.Add(
            "--records",
            $"the input is one record, with a list at {Wording.Quote(path)}. "
                + $"To take only that list as the records, add --records {Wording.Argument(path)}."
        );
    }

    private static bool IsList(PathNode node) => node.Arrays.Has(ArrayMode.Rows) && node.Children.Count > 0;

    private static bool IsInArray(PathNode node)
    {
        PathNode? above = node.Parent;
        while (above is not null && !above.Arrays.Any)
            above = above.Parent;
        return above is not null;
    }
}
