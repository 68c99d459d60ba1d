// Package toolchain builds a session's Go code with the user's own go command.
// It needs no network, and keeps the newest programs in the user's cache.
package toolchain

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"example.org/dds/dsl/internal/gocode/serve"
	"example.org/dds/dsl/internal/gocode/wire"
)

// kept is how many programs the cache holds. Each takes about 3 MB.
const kept = 32

const otherwise = "or write %%go without compile"

// Build returns the path of the program whose main package is source. An error
// that is the fault of the toolchain or the code is a *wire.Failure.
func Build(ctx context.Context, source string) (string, error) {
	tool, err := exec.LookPath("go")
	if err != nil {
		return "", &wire.Failure{Cause: "%%go compile needs the go command, which is not on the path", Fix: "install Go 1.26 or later, " + otherwise}
	}
	cache, err := os.UserCacheDir()
	if err == nil {
		cache = filepath.Join(cache, "dds", "go")
		err = os.MkdirAll(cache, 0o700)
	}
	if err != nil {
		return "", &wire.Failure{Cause: "%%go compile has no folder for its programs: " + err.Error(), Fix: "make your cache folder writable, " + otherwise}
	}
	files := module(source)
	program := filepath.Join(cache, key(tool, files)+".exe") // which Windows needs, and others ignore
	if os.Chtimes(program, time.Time{}, time.Now()) == nil {
		return program, nil
	}
	defer trim(cache)
	return program, compile(ctx, tool, files, program)
}

// module returns the files to build, by path. Package boot opens the protocol before the user's initialisers run.
func module(source string) map[string]string {
	const home = "dsl/internal/gocode"
	files := map[string]string{
		"go.mod":               "module example.org/dds\ngo 1.26\n",
		home + "/cell/main.go": source,
		home + "/cell/boot.go": "package main\nimport _ \"example.org/dds/" + home + "/boot\"\n",
		home + "/boot/boot.go": "package boot\nimport \"example.org/dds/" + home + "/serve\"\nfunc init() { serve.OpenCompiled() }\n",
	}
	for name, embedded := range map[string]fs.FS{"serve": serve.Source, "wire": wire.Source} {
		entries, _ := fs.ReadDir(embedded, ".") // embedded files can always be read
		for _, entry := range entries {
			text, _ := fs.ReadFile(embedded, entry.Name())
			files[path.Join(home, name, entry.Name())] = string(text)
		}
	}
	return files
}

// key changes with the files, and when the toolchain is replaced.
func key(tool string, files map[string]string) string {
	hash := sha256.New()
	if info, err := os.Stat(tool); err == nil {
		fmt.Fprintln(hash, tool, info.Size(), info.ModTime().UnixNano(), runtime.GOOS, runtime.GOARCH)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(hash, "%q %q\n", name, files[name])
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}

func compile(ctx context.Context, tool string, files map[string]string, program string) error {
	work, err := os.MkdirTemp(filepath.Dir(program), "build")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	for name, text := range files {
		name = filepath.Join(work, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, []byte(text), 0o600)); err != nil {
			return err
		}
	}
	command := exec.CommandContext(ctx, tool, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", "cell.exe", "./dsl/internal/gocode/cell")
	command.Dir, command.WaitDelay = work, 100*time.Millisecond
	command.Env = append(os.Environ(), "GOFLAGS=-mod=mod", "GOPROXY=off", "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=0",
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH, "GOTMPDIR="+work)
	output, err := command.CombinedOutput()
	if err != nil {
		return refusal(string(output), err)
	}
	return os.Rename(filepath.Join(work, "cell.exe"), program)
}

// refusal words the first thing that the go command said.
func refusal(output string, err error) *wire.Failure {
	failure := &wire.Failure{Fix: "it needs a working Go 1.26 or later; mend that, " + otherwise}
	var message string
	for line := range strings.Lines(output) {
		if message == "" && !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "go: downloading") {
			message = strings.TrimSpace(line)
		}
	}
	failure.Line = wire.CellLine(message)
	if failure.Line != 0 {
		_, message, _ = strings.Cut(message, ": ")
		failure.Fix = "change it, " + otherwise
	}
	failure.Cause = "%%go compile cannot build this code: " + cmp.Or(message, err.Error())
	return failure
}

// trim removes the programs that were used longest ago. Another session may be doing the same, so it ignores errors.
func trim(cache string) {
	used := map[string]time.Time{}
	programs, _ := fs.Glob(os.DirFS(cache), "*.exe")
	for _, name := range programs {
		if info, err := os.Stat(filepath.Join(cache, name)); err == nil {
			used[name] = info.ModTime()
		}
	}
	slices.SortFunc(programs, func(a, b string) int { return used[b].Compare(used[a]) })
	for _, name := range programs[min(kept, len(programs)):] {
		_ = os.Remove(filepath.Join(cache, name))
	}
}
