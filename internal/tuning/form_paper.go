//go:build dkss_paper

package tuning

// PaperForm says whether Mul runs the paper's form in place of the word rings.
const PaperForm = true
