package serve

import "embed"

// Source is what a compiled child needs of this package.
//
//go:embed compiled.go console.go convert.go function.go serve.go
var Source embed.FS
