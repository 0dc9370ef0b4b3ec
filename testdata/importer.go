// This program uses the library beside reflection and plugins.
package main

import (
	"math/big"
	"os"
	"plugin"
	"text/template"

	"example.com/dkss"
)

func main() {
	plugin.Open(os.Args[1])
	x := big.NewInt(7)
	template.Must(template.New("").Parse(os.Args[2])).Execute(os.Stdout, []any{dkss.Mul(x, x, x), new(dkss.Nat), new(dkss.Plan)})
}
