namespace Mining.Speech.Checking;
internal sealed record Evidence(HeardWordRef Word, float Own, float Drop, float Replace, string Rival, float Free, float Before, string BeforeText, float FreeBefore, float After, float FreeAfter);
internal sealed record HeardWordRef(string Text, int Start, int End, int Phones);
