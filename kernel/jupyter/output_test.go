package jupyter

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"example.org/dds/solver/budget"
)

// published runs a cell on a simulated clock, and describes its messages.
func published(t *testing.T, cell func(*testing.T, *output)) []string {
	t.Helper()
	var messages []string
	synctest.Test(t, func(t *testing.T) {
		out := newOutput(func(kind string, content object) {
			text := content["text"]
			if data, ok := content["data"].(object); ok {
				text = data["text/plain"]
			} else if data, ok := content["data"].(map[string]string); ok {
				text = data["text/plain"]
			}
			messages = append(messages, strings.TrimSuffix(fmt.Sprint(kind, " ", text), " <nil>"))
		}, 1)
		cell(t, out)
		out.close()
		time.Sleep(time.Minute)
	})
	return messages
}

func expectMessages(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestPrintsAreBatchedInOrder(t *testing.T) {
	got := published(t, func(_ *testing.T, out *output) {
		_, _, _, _ = out.Print("a"), out.Print("b"), out.Note("c"), out.Print("d")
		time.Sleep(tick + tick/2)
		_ = out.Print("e")
	})
	expectMessages(t, got, "stream ab", "display_data note: c", "stream d", "stream e")
}

func TestProgressLeavesNoTrace(t *testing.T) {
	got := published(t, func(t *testing.T, out *output) {
		ctx := budget.WithProgress(t.Context(), &out.progress.Progress)
		time.Sleep(longSilence + tick/2)
		budget.Report(ctx, "searching", 1, 4)
		time.Sleep(2 * tick)
		_ = out.Print("done")
	})
	expectMessages(t, got, "display_data running (1s)", "update_display_data searching: 25% (1s)",
		"update_display_data ", "clear_output", "stream done")
}

func TestProgressKeepsEarlierOutput(t *testing.T) {
	got := published(t, func(_ *testing.T, out *output) {
		for _, text := range []string{"a", "b"} {
			_ = out.Print(text)
			time.Sleep(longSilence + tick/4)
		}
	})
	expectMessages(t, got, "stream a", "display_data running (1s)", "update_display_data ",
		"stream b", "update_display_data running (2s)", "update_display_data ")
}

func TestQuickCellShowsNoProgress(t *testing.T) {
	expectMessages(t, published(t, func(*testing.T, *output) { time.Sleep(longSilence - time.Millisecond) }))
}

func TestLongPrintIsCutBetweenCharacters(t *testing.T) {
	text := "x" + strings.Repeat("𝐚", streamBytes)
	var parts []string
	s := stream{send: func(part string) {
		if len(part) > streamBytes || !utf8.ValidString(part) {
			t.Errorf("sent a broken or long part, of %d bytes", len(part))
		}
		parts = append(parts, part)
	}}
	s.write(text)
	s.flush()
	if strings.Join(parts, "") != text {
		t.Error("the parts do not add up to the text")
	}
}
