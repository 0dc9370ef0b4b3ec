package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/dkss"
	"example.com/dkss/internal/textfile"
)

// A layout settles what a file leaves in doubt.
type layout struct {
	base   int    // of moduli without a prefix, or 0
	column string // the heading or the number of the column of moduli, or ""
}

// An entry is a line of a file.
type entry struct {
	line   int
	fields []string
}

var (
	lineEnd = regexp.MustCompile(`\r\n|\r|\n`)

	// A numeral may have a mark of hexadecimal before it, which is 0x or OpenSSL's label, and colons between its bytes.
	numeral = regexp.MustCompile(`^(?i)(modulus *= *(?:0x)?|0x)?([0-9a-f]+|[0-9a-f]{2}(?::[0-9a-f]{2}){3,})$`)
)

// leastDigits tell a modulus in a table from a count or a date.
const leastDigits = 16

func isNumeral(s string) bool { return numeral.MatchString(s) }

// read returns the moduli, and the number of each one's line.
func read(r io.Reader, l layout) (moduli []*big.Int, lines []int, err error) {
	entries, err := readEntries(r)
	if err != nil {
		return nil, nil, err
	}
	column, entries, err := l.findColumn(entries)
	if err != nil {
		return nil, nil, err
	}
	if len(entries) == 0 {
		return nil, nil, errors.New("there is no modulus in the file")
	}
	var texts []string
	for _, e := range entries {
		if column >= len(e.fields) || !isNumeral(e.fields[column]) {
			return nil, nil, fmt.Errorf("line %d: %.20q is not a modulus in decimal or hexadecimal", e.line, strings.Join(e.fields[min(column, len(e.fields)):], ","))
		}
		texts, lines = append(texts, e.fields[column]), append(lines, e.line)
	}
	base := l.base
	if base == 0 {
		base, err = findBase(texts, lines)
	}
	for i := 0; i < len(texts) && err == nil; i++ {
		digits, marked := digitsOf(texts[i])
		own := base
		if marked {
			own = 16
		}
		n, ok := dkss.SetString(new(big.Int), digits, own)
		if !ok || n.Sign() == 0 {
			err = fmt.Errorf("line %d: %.20q is not a number above 0 in base %d", lines[i], texts[i], own)
		}
		moduli = append(moduli, n)
	}
	return moduli, lines, err
}

// readEntries leaves out blank lines and comments, and cuts the others at commas, semicolons or tabs.
func readEntries(r io.Reader) (entries []entry, err error) {
	in, _ := textfile.NewReader(r)
	data, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	var separator rune
	for i, line := range lineEnd.Split(strings.TrimSuffix(string(data), "\x1a"), -1) {
		if content := strings.Trim(line, " \t\u00a0,;\""); content == "" || content[0] == '#' || strings.HasPrefix(content, "sep=") {
			continue
		}
		if at := strings.IndexAny(strings.TrimSpace(line), ",;\t"); at >= 0 && separator == 0 {
			separator = rune(strings.TrimSpace(line)[at])
		}
		table := csv.NewReader(strings.NewReader(line))
		table.Comma, table.LazyQuotes, table.TrimLeadingSpace = cmp.Or(separator, ','), true, separator != '\t'
		fields, err := table.Read()
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, errors.Unwrap(err))
		}
		for j, field := range fields {
			fields[j] = strings.Trim(strings.TrimSpace(field), "'")
		}
		entries = append(entries, entry{i + 1, fields})
	}
	return entries, nil
}

// findColumn returns the column of moduli, and the entries below any title and headings.
func (l layout) findColumn(entries []entry) (column int, below []entry, err error) {
	var headings []string
	for len(entries) > 1 && len(filled(entries[0].fields)) > len(filled(headings)) && !slices.ContainsFunc(entries[0].fields, mayBeModulus) {
		headings, entries = entries[0].fields, entries[1:] // those of a table are more than its title
	}
	headed := func(names ...string) int {
		return slices.IndexFunc(headings, func(h string) bool { return slices.Contains(names, strings.ToLower(h)) })
	}
	number, _ := strconv.Atoi(l.column)
	switch {
	case number > 0:
		return number - 1, entries, nil
	case l.column != "" && headed(strings.ToLower(l.column)) < 0:
		return 0, nil, fmt.Errorf("no column has the heading %q", l.column)
	case l.column != "":
		return headed(strings.ToLower(l.column)), entries, nil
	case headed("modulus", "moduli", "n") >= 0:
		return headed("modulus", "moduli", "n"), entries, nil
	case len(entries) == 0:
		return 0, nil, nil
	}
	first := entries[0].fields
	candidates := filled(first)
	if len(candidates) > 1 {
		candidates = slices.DeleteFunc(candidates, func(i int) bool { return len(first[i]) < leastDigits || !isNumeral(first[i]) })
	}
	if len(candidates) == 1 {
		return candidates[0], entries, nil
	}
	return 0, nil, fmt.Errorf("line %d: it is not clear which column has the moduli: name it with -column", entries[0].line)
}

// filled returns the places of the fields that are not empty.
func filled(fields []string) (places []int) {
	for i, field := range fields {
		if field != "" {
			places = append(places, i)
		}
	}
	return places
}

// mayBeModulus also holds for one that is damaged, which must not pass for a heading.
func mayBeModulus(field string) bool {
	digits := 0
	for _, c := range field {
		if unicode.IsDigit(c) {
			digits++
		}
	}
	return isNumeral(field) && len(field) > 1 || digits >= leastDigits || 2*digits > len(field)
}

// digitsOf also reports whether a numeral is marked as hexadecimal.
func digitsOf(text string) (digits string, marked bool) {
	parts := numeral.FindStringSubmatch(text)
	return strings.ReplaceAll(parts[2], ":", ""), parts[1] != "" || strings.Contains(text, ":")
}

// findBase returns the one base of all numerals without a mark. A letter in any makes it 16.
// A long run without a letter is decimal beyond doubt, so a file that has both is refused.
func findBase(texts []string, lines []int) (int, error) {
	var hexadecimal, decimal int // a line of each kind
	for i, text := range texts {
		digits, marked := digitsOf(text)
		switch {
		case marked:
		case strings.ContainsAny(digits, "abcdefABCDEF"):
			hexadecimal = cmp.Or(hexadecimal, lines[i])
		case len(digits) >= 3*leastDigits:
			decimal = cmp.Or(decimal, lines[i])
		}
	}
	switch {
	case hexadecimal == 0:
		return 10, nil
	case decimal == 0:
		return 16, nil
	}
	return 0, fmt.Errorf("line %d looks decimal and line %d hexadecimal: put 0x before hexadecimal, or set -base", decimal, hexadecimal)
}
