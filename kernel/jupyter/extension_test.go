package jupyter

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

// A build records the checksums of all that it read and wrote, so this needs no Node.
func TestBundleIsCurrent(t *testing.T) {
	folder := os.DirFS("labextension")
	var present []string
	for _, pattern := range []string{"package*.json", "src/*", "bundle/package.json", "bundle/static/*"} {
		paths, _ := fs.Glob(folder, pattern)
		for _, path := range paths {
			content, err := fs.ReadFile(folder, path)
			if err != nil {
				t.Fatal(err)
			}
			present = append(present, fmt.Sprintf("%x  %s", sha256.Sum256(content), path))
		}
	}
	sums, err := fs.ReadFile(folder, "SHA256SUMS")
	if err != nil {
		t.Fatal(err)
	}
	built := strings.Split(strings.TrimSpace(string(sums)), "\n")
	for _, line := range slices.Concat(present, built) {
		if !slices.Contains(present, line) || !slices.Contains(built, line) {
			t.Fatalf("labextension/%s is not as the last build left it: run make extension", strings.Fields(line)[1])
		}
	}
}
