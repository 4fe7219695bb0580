using System.Text.Json;
using Mining.Web.Scope;

namespace Mining.Web.Fetching;

/// <summary>A site's <c>tdmrep.json</c>: the paths on which it reserves text and data mining. The first match decides.</summary>
internal sealed class TdmReservations(IReadOnlyList<(AddressPattern Location, bool IsReserved)> rules)
{
    internal const string Path = "/.well-known/tdmrep.json";

    internal static TdmReservations None { get; } = new([]);

    internal static TdmReservations Parse(string json)
    {
        try
        {
            using var file = JsonDocument.Parse(json.TrimStart('\uFEFF'), new JsonDocumentOptions { AllowTrailingCommas = true });
            return new TdmReservations(
            [
                .. from rule in file.RootElement.EnumerateArray()
                   where rule.ValueKind == JsonValueKind.Object
                   let location = Text(rule, "location")
                   let reservation = Text(rule, "tdm-reservation")
                   where location.Length > 0 && reservation is "0" or "1"
                   select (AddressPattern.Parse(location), reservation == "1"),
            ]);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Many sites answer every unknown path with their front page.
            return None;
        }
    }

    internal bool Cover(Uri address)
    {
        var path = AddressPattern.Subject(address.PathAndQuery);
        return rules.FirstOrDefault(rule => rule.Location.Matches(path)).IsReserved;
    }

    private static string Text(JsonElement rule, string name) => rule.TryGetProperty(name, out var value) ? value.ToString() : "";
}
