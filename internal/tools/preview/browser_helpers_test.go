package preview

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// startBrowser starts a headless Chromium, which draws WebGL on the processor.
func startBrowser(t testing.TB) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(needs.Program(t, "chromium")),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("use-angle", "swiftshader"), chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("force-color-profile", "srgb"), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-gpu-compositing", true), chromedp.Flag("disable-gpu-rasterization", true), // far cheaper than on an emulated card
		chromedp.WSURLReadTimeout(deadline))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	browser, quit := chromedp.NewContext(allocator)
	t.Cleanup(quit)
	if err := chromedp.Do(browser, chromedp.EmulateViewport(1000, 560)); err != nil {
		t.Fatal(err)
	}
	return browser
}

// tab is a site's page in the browser.
type tab struct {
	*site
	ctx context.Context
}

// visit opens the page. A script's error, or anything that the content policy blocks, fails the test.
func (s *site) visit(browser context.Context) *tab {
	s.t.Helper()
	ctx, cancel := context.WithCancel(browser)
	messages, listened := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(listened)
		for message, err := range messages {
			// A broken graph's card does not load, nor does anything for a page whose server has stopped.
			expected := strings.HasPrefix(message.Text, "Failed to load resource")
			if err == nil && !expected && (message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException) {
				s.t.Errorf("the console says: %s", message.Text)
			}
		}
	}()
	b := &tab{s, ctx}
	s.t.Cleanup(func() {
		cancel()
		<-listened
	})
	b.do(chromedp.Navigate(s.url))
	return b
}

// withSmallLitView saves a test the time that shading takes without a graphics card.
func (b *tab) withSmallLitView() *tab {
	b.t.Helper()
	evaluate[bool](b, `document.querySelector("#lit canvas").style.cssText = "width: 48px; height: 48px"; true`)
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, deadline)
	defer cancel()
	b.must(chromedp.Do(ctx, steps...))
}

func run[T any](b *tab, step chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(b.ctx, deadline)
	defer cancel()
	return chromedp.Run(ctx, step)
}

func evaluate[T any](b *tab, format string, args ...any) T {
	b.t.Helper()
	result, err := run(b, chromedp.Evaluate[T](fmt.Sprintf(format, args...)))
	b.must(err)
	return result
}

// until waits for an expression to hold. It may fail on the way, as while a page loads.
func (b *tab) until(format string, args ...any) {
	b.t.Helper()
	condition := fmt.Sprintf(format, args...)
	for began := time.Now(); time.Since(began) < deadline; time.Sleep(25 * time.Millisecond) {
		if holds, _ := run(b, chromedp.Evaluate[bool]("Boolean("+condition+")")); holds {
			return
		}
	}
	b.t.Fatalf("%s never holds; the page says:\n%s", condition, evaluate[string](b, "document.body.innerText"))
}

func (b *tab) untilText(selector, text string) {
	b.t.Helper()
	b.until("document.querySelector(%q).checkVisibility() && document.querySelector(%[1]q).textContent.includes(%q)", selector, text)
}

// settle waits until both views show their final pictures.
func (b *tab) settle() {
	b.t.Helper()
	b.until(`document.body.dataset.state === "ready" && document.querySelectorAll("canvas[aria-busy=false]").length === 2`)
}

type box struct{ X, Y, Width, Height float64 }

// box waits for an element to be shown, and returns where it is.
func (b *tab) box(selector string) box {
	b.t.Helper()
	b.until("document.querySelector(%q).checkVisibility()", selector)
	return evaluate[box](b, "document.querySelector(%q).getBoundingClientRect().toJSON()", selector)
}

// place returns a point given in fractions of an element's box.
func (b *tab) place(selector string, across, down float64) (x, y float64) {
	b.t.Helper()
	box := b.box(selector)
	return box.X + across*box.Width, box.Y + down*box.Height
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.place(selector, 0.5, 0.5)))
}

func (b *tab) hover(selector string, across, down float64) {
	b.t.Helper()
	x, y := b.place(selector, across, down)
	b.do(chromedp.MouseEvent("mouseMoved", x, y))
}

// drag moves the mouse, with its button down, from the middle of an element.
func (b *tab) drag(selector string, right, down float64) {
	b.t.Helper()
	x, y := b.place(selector, 0.5, 0.5)
	b.do(chromedp.DragAndDropXY(x, y, x+right, y+down, 3))
}

// enter gives a menu or a color picker a value, as its own window would.
func (b *tab) enter(selector, value string) {
	b.t.Helper()
	evaluate[bool](b, `{ const input = document.querySelector(%q); input.value = %q;
		["input", "change"].every((type) => input.dispatchEvent(new Event(type))) }`, selector, value)
}

// screenshot cuts an element out of the window. Asking Chromium for the element alone would have
// the page laid out and drawn anew.
func (b *tab) screenshot(selector string) image.Image {
	b.t.Helper()
	box := b.box(selector)
	data, err := run(b, chromedp.CaptureScreenshot())
	b.must(err)
	window, err := png.Decode(bytes.NewReader(data))
	b.must(err)
	part := image.NewNRGBA(image.Rect(0, 0, int(box.Width), int(box.Height)))
	draw.Draw(part, part.Rect, window, image.Pt(int(math.Round(box.X)), int(math.Round(box.Y))), draw.Src)
	return part
}

func colorAt(m image.Image, across, down float64) color.NRGBA {
	return color.NRGBAModel.Convert(m.At(int(across*float64(m.Bounds().Dx())), int(down*float64(m.Bounds().Dy())))).(color.NRGBA)
}

// untilColor waits for a color a little above the middle of the flat view.
func (b *tab) untilColor(red, green, blue uint8) {
	b.t.Helper()
	near := func(x, y uint8) bool { return max(x, y)-min(x, y) <= 1 }
	var got color.NRGBA
	for began := time.Now(); time.Since(began) < deadline; time.Sleep(25 * time.Millisecond) {
		if got = colorAt(b.screenshot("#flat canvas"), 0.55, 0.2); near(got.R, red) && near(got.G, green) && near(got.B, blue) {
			return
		}
	}
	b.t.Fatalf("the flat view is %v, want %v", got, []uint8{red, green, blue})
}
