// Package internal holds the source of the library's internal packages, for the command "dkss go".
package internal

import "embed"

// Source has the packages that dkss, bigrat and bigfloat import, and their tests.
//
//go:embed arith cpu floating integer kernel natural number planner radix scratch team tuning wide wraps
var Source embed.FS
