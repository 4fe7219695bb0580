using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Mining.Text.Files.Pdf;

/// <summary>Has PdfPig draw a page's glyphs alone, within a budget. Its own pages keep every path and picture.</summary>
internal sealed class PdfPages(
    IPdfTokenScanner scanner, IResourceStore resources, ILookupFilterProvider filters, IPageContentParser parser,
    ParsingOptions options)
    : BasePageFactory<List<PdfLine>>(
        scanner, resources, ((PdfFilters)options.FilterProvider!).ForContents(filters), parser, options)
{
    protected override List<PdfLine> ProcessPage(
        int pageNumber, DictionaryToken dictionary, NamedDestinations namedDestinations, MediaBox mediaBox, CropBox cropBox,
        UserSpaceUnit userSpaceUnit, PageRotationDegrees rotation, TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations) =>
        new Glyphs(this, pageNumber, cropBox, userSpaceUnit, rotation, initialMatrix).Process(pageNumber, operations);

    private sealed class Glyphs(
        PdfPages pages, int number, CropBox box, UserSpaceUnit unit, PageRotationDegrees rotation, TransformationMatrix matrix)
        : BaseStreamProcessor<List<PdfLine>>(
            number, pages.ResourceStore, pages.PdfScanner, pages.PageContentParser, pages.FilterProvider, box, unit, rotation,
            matrix, pages.ParsingOptions)
    {
        private readonly PdfBudget budget = ((PdfFilters)pages.ParsingOptions.FilterProvider!).Budget;
        private readonly PdfLines lines = new();
        private int forms;

        public override List<PdfLine> Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
        {
            ProcessOperations(operations);
            return lines.Finish();
        }

        public override void RenderGlyph(
            IFont font, CurrentGraphicsState currentState, double fontSize, double pointSize, int code, string unicode,
            long currentOffset, in TransformationMatrix renderingMatrix, in TransformationMatrix textMatrix,
            in TransformationMatrix transformationMatrix, CharacterBoundingBox characterBoundingBox)
        {
            budget.Draw(unicode);
            var toPage = renderingMatrix.Multiply(textMatrix).Multiply(transformationMatrix);
            var (origin, em) = (toPage.Transform(new PdfPoint(0, 0)), toPage.Transform(new PdfPoint(1, 0)));
            lines.Add(
                unicode, new((float)origin.X, (float)origin.Y), new((float)(em.X - origin.X), (float)(em.Y - origin.Y)),
                (float)characterBoundingBox.Width);
        }

        public override void PushState()
        {
            budget.Run(10, StackSize / 10);
            base.PushState();
        }

        public override PdfPoint? CloseSubpath() => null;
        public override void BeginSubpath() { }
        public override void StrokePath(bool close) { }
        public override void FillPath(FillingRule fillingRule, bool close) { }
        public override void FillStrokePath(FillingRule fillingRule, bool close) { }
        public override void MoveTo(double x, double y) { }
        public override void BezierCurveTo(double x2, double y2, double x3, double y3) { }
        public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3) { }
        public override void LineTo(double x, double y) { }
        public override void Rectangle(double x, double y, double width, double height) { }
        public override void EndPath() { }
        public override void ClosePath() { }
        public override void ModifyClippingIntersect(FillingRule clippingRule) { }
        public override void PaintShading(NameToken shadingName) { }
        public override void BeginMarkedContent(
            NameToken name, NameToken? propertyDictionaryName, DictionaryToken? properties)
        { }
        public override void EndMarkedContent() { }
        public override void EndInlineImage(Memory<byte> bytes) => InlineImageBuilder = null;
        protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule) { }
        protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) { }
        protected override void RenderInlineImage(InlineImage inlineImage) { }

        protected override void ProcessOperations(IReadOnlyList<IGraphicsStateOperation> operations)
        {
            budget.Run(operations.Count, ++forms);
            base.ProcessOperations(operations);
            forms--;
        }
    }
}
