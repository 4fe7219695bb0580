using System.Net;
using Mining.Review.Browsing;
using Mining.Review.Checking;
using Mining.Review.Overview;
using Mining.Review.Sound;
using Mining.Text.Pronunciation;

namespace Mining.Review.Serving;

/// <summary>What the page may ask. <c>Page/types.d.ts</c> describes the answers.</summary>
internal sealed class Api(ReviewedWorkspace workspace) : IAsyncDisposable
{
    private readonly Desk desk = new(workspace.Catalogue, workspace.Language);
    private readonly Search search = new(workspace.Catalogue, workspace.Language);
    private readonly SpeakerList speakers = new(workspace.Catalogue);
    private readonly Clips clips = new(workspace.Catalogue, workspace.Store);
    private readonly Retries retries = new(workspace);
    private readonly Pronouncer pronouncer = new(workspace.Language);

    public Reply Answer(Request request) => $"{request.Method} {request.Path}" switch
    {
        "GET /api/dashboard" => Reply.Json(Dashboard.Of(workspace, retries.State)),
        "POST /api/retry" => Done(() => retries.Begin(request.Body<RetryWish>())),
        "GET /api/queue" => Reply.Json(desk.Queue()),
        "GET /api/audit" => Reply.Json(desk.Audit()),
        "GET /api/segment" => Reply.Json(desk.Open(request.Place())),
        "POST /api/decide" => Reply.Json(desk.Decide(request.Body<Decision>())),
        "POST /api/undo" => Reply.Json(desk.Undo(request.Body<Undoing>().Check)),
        "POST /api/unskip" => Done(desk.ForgetSkips),
        "GET /api/clip" => Reply.Wav(clips.WavOf(request.Place())),
        "GET /api/sounds" => Reply.Json(SoundsOf(request.Text("words") ?? "")),
        "GET /api/spoken" => Reply.Wav(SyntheticVoice.Say(request.Text("words") ?? "", workspace.Language)),
        "GET /api/filters" => Reply.Json(search.Filters()),
        "GET /api/segments" => Reply.Json(search.Find(request)),
        "GET /api/recording" => Reply.Json(RecordingView.Of(workspace.Catalogue, request.Recording())),
        "GET /api/speakers" => Reply.Json(speakers.All()),
        "POST /api/speakers/rename" => Done(() => speakers.Rename(request.Body<Naming>())),
        "POST /api/speakers/merge" => Done(() => speakers.Merge(request.Body<Merging>())),
        "POST /api/speakers/separate" => Done(() => speakers.Separate(request.Body<Separating>())),
        var unknown => Reply.Error(HttpStatusCode.NotFound, $"There is no {unknown}."),
    };

    public async ValueTask DisposeAsync()
    {
        await retries.DisposeAsync();
        clips.Dispose();
    }

    private static Reply Done(Action change)
    {
        change();
        return Reply.Json(null);
    }

    /// <summary>How words sound, in IPA, for someone who cannot read the language.</summary>
    private string SoundsOf(string words) =>
        string.Concat(pronouncer.PronounceLabels([workspace.Language.Words(words)])[0] ?? []);
}
