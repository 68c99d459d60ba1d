package wire

import "embed"

// Source is what a compiled child needs of this package.
//
//go:embed wire.go
var Source embed.FS
