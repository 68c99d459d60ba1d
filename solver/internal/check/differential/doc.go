// Package differential holds the test that compares the engine, the paper's
// pipeline and brute force on random equations of every shape. By default it is
// seeded and quick. For a long run on equations never tried before:
//
//	go test ./solver/internal/check/differential -v -timeout 0 -equations 100000 -fresh
//
// A failure names its seed, which -seed takes to repeat the run.
package differential
