//go:build !dkss_paper

package dkss

// paperForm says whether Mul runs the paper's form in place of the word rings.
const paperForm = false
