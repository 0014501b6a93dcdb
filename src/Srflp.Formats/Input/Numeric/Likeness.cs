namespace Srflp.Formats.Input.Numeric;

/// <summary>
/// How much the first lines of a text are like a form, which decides what a failure to read it means.
/// </summary>
internal enum Likeness
{
    /// <summary>The form is not tried.</summary>
    None,

    /// <summary>If it fails, the text is something else.</summary>
    Possible,

    /// <summary>If it fails and no other form reads the text, its fault is the one that is reported.</summary>
    Likely,

    /// <summary>The text names the form, so no other is tried.</summary>
    Certain,
}
