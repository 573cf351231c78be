using Rowan.Running;

namespace Rowan.Reshaping;

/// <summary>The one list of steps that change JSON before it is flattened.</summary>
internal static class ReshapingSteps
{
    /// <summary>Makes one thread's instances of the steps that the options ask for, in the order they act.</summary>
    public static List<ReshapingStep> Create(CsvOptions options, NoteLog notes)
    {
        ReshapingStep?[] steps =
        [
            MongoUnwrapper.For(options),
            DynamoDbUnwrapper.For(options),
            GraphQLUnwrapper.For(options, notes),
            KindHandlerStep.For(options, notes),
        ];
        return [.. steps.OfType<ReshapingStep>()];
    }

    public static bool Any(CsvOptions options)
    {
        List<ReshapingStep> steps = Create(options, new NoteLog());
        steps.ForEach(step => step.Dispose());
        return steps.Count > 0;
    }
}
