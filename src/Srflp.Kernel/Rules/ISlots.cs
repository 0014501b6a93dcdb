namespace Srflp.Rules;

/// <summary>Where each facility is, or would be after a move. It lets a move be checked without being made.</summary>
internal interface ISlots
{
    int Of(int facility);
}
