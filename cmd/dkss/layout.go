package main

import (
	"fmt"
	"slices"
	"strings"
)

// A gap is the white space between two runs of digits.
type gap int

const (
	space gap = iota + 1
	tab
	lineBreak
	blankLine
	continuation // a backslash, with which bc says that the number goes on
)

// A digitRun is digits with nothing between them, and what comes before it.
type digitRun struct {
	gap                gap
	mark               rune // an underscore, comma, point or apostrophe, or 0
	markAt, start, end syntaxError
}

func (r digitRun) size() int { return r.end.digits - r.start.digits }

// A series is the sizes of some groups, summed up enough to say whether they are regular.
type series struct {
	count, first, inner, last int
	uneven                    bool // the inner ones differ
}

func (s *series) add(size int) {
	if s.count == 0 {
		s.first = size
	} else if s.count > 1 {
		s.uneven = s.uneven || s.count > 2 && s.last != s.inner
		s.inner = s.last
	}
	s.count, s.last = s.count+1, size
}

// fromRight reports whether all groups but the first have the given size, and that is no longer.
func (s series) fromRight(size int) bool {
	return !s.uneven && s.first <= size && s.last == size && (s.count < 3 || s.inner == size)
}

// fromLeft returns the size of all groups but the last, which is no longer, or 0.
func (s series) fromLeft() int {
	if s.uneven || s.last > s.first || s.count > 2 && s.inner != s.first {
		return 0
	}
	return s.first
}

// A layout follows how the digits are set in groups and lines.
type layout struct {
	last      digitRun
	ungrouped bool // it is a calculator's output, where a space starts another number

	marked      series // between commas and the like
	sinceMark   int
	firstMark   digitRun
	lastMark    digitRun
	otherMarks  int    // that differ from the first
	spaced      series // between the spaces of the current line
	sinceSpace  int
	digits      series // in each line
	widths      series // the same in columns
	lineStart   int    // digits before the current line
	secondLine  syntaxError
	blank, bc   bool
	irregularAt *syntaxError // the first place that looks like the start of another number
}

func (l *layout) suspect(at syntaxError) {
	if l.irregularAt == nil {
		l.irregularAt = &at
	}
}

func (l *layout) add(r digitRun) {
	switch {
	case l.last.size() == 0:
	case r.mark == '_':
	case r.mark != 0:
		if l.marked.count == 0 {
			l.firstMark = r
		} else if r.mark != l.firstMark.mark {
			l.otherMarks++
		}
		if r.gap == space || r.gap == tab { // as in a list
			l.suspect(r.start)
		}
		l.marked.add(l.sinceMark)
		l.lastMark, l.sinceMark = r, 0
	case r.gap == continuation:
		l.bc = true
	case r.gap >= lineBreak:
		l.endLine()
		if l.digits.count == 1 {
			l.secondLine = r.start
		}
		l.blank = l.blank || r.gap == blankLine
	case r.gap == tab, l.ungrouped:
		l.suspect(r.start)
	case r.gap == space:
		l.spaced.add(l.sinceSpace)
		l.sinceSpace = 0
	}
	l.last, l.sinceMark, l.sinceSpace = r, l.sinceMark+r.size(), l.sinceSpace+r.size()
}

func (l *layout) endLine() {
	l.spaced.add(l.sinceSpace)
	s := l.spaced
	usual := slices.ContainsFunc([]int{3, 4, 5, 8, 10}, func(size int) bool {
		// A line may start or end within a group, if it is long enough to show the pattern.
		return s.fromRight(size) || s.fromLeft() == size && (size > 4 || s.count > 2) || s.count > 5 && s.inner == size && !s.uneven && max(s.first, s.last) <= size
	})
	if s.count > 1 && !usual && !(s.count > 3 && s.fromRight(2)) {
		at := l.last.start
		at.column = 0
		l.suspect(at)
	}
	l.digits.add(l.last.end.digits - l.lineStart)
	l.widths.add(l.last.end.column - 1)
	l.spaced, l.sinceSpace, l.lineStart = series{}, 0, l.last.end.digits
}

// wrapped reports whether lines of these lengths look like one long line that has been folded.
// The fewer lines there are, the more usual their width must be.
func (l *layout) wrapped(lines series) bool {
	width := lines.fromLeft()
	switch {
	case l.bc: // it would have marked these ends of lines too
		return false
	case lines.count == 2:
		return !l.blank && width >= 40 && (width%10 == 0 || width%8 == 0 || 64 < width && width < 80 || width == 132)
	case lines.count > 4 && !lines.uneven && lines.inner >= 40 && max(lines.first, lines.last) <= lines.inner:
		return true // the first line may have lost room to a label
	}
	return width >= 40 || width >= 8 && lines.last < width
}

// checkLayout refuses marks that do not group a whole number, and looks for signs of several numbers.
func (s *scanner) checkLayout() error {
	if err := s.checkMarks(); err != nil {
		return err
	}
	if digits := strings.TrimPrefix(s.numeral.text, "-"); s.literal && s.base == 10 && len(digits) > 1 && digits[0] == '0' && strings.Trim(digits, "0") != "" {
		return s.failAt(s.last.start, "a leading 0 means octal in some languages: remove it, or write 0o")
	}
	s.endLine()
	if s.layout.digits.count > 1 && !s.wrapped(s.layout.digits) && !s.wrapped(s.widths) {
		s.suspect(s.secondLine)
	}
	switch at := s.irregularAt; {
	case at == nil:
	case !s.plain:
		at.column = max(1, at.column)
		return s.failAt(*at, "a second number may start here: the groups or lines are irregular")
	default:
		s.warning = fmt.Sprintf("%s:%d: warning: this may be several numbers, but all the digits are read as one", at.name, at.line)
	}
	return nil
}

// checkMarks also drops a fraction of zeros.
func (s *scanner) checkMarks() error {
	s.numeral.text = s.digits.String()
	groups, first, last := s.marked, s.firstMark, s.lastMark
	if groups.count == 0 {
		return nil
	}
	s.plain = false
	decimal := last.mark == '.' || last.mark == ','
	switch tail := s.numeral.text[len(s.numeral.text)-s.sinceMark:]; {
	case decimal && groups.count == 1 && s.sinceMark == 3 && groups.first <= 3:
		return s.failAt(last.markAt, "%q may group thousands or start a fraction: remove it, and any fraction", last.mark)
	case decimal && s.base == 10 && (groups.count == 1 || last.mark != first.mark && s.otherMarks == 1):
		if strings.Trim(tail, "0") != "" {
			return s.failAt(last.markAt, "%q starts a fraction or a second number: give one whole number", last.mark)
		}
		s.numeral.text = strings.TrimSuffix(s.numeral.text, tail)
	case s.otherMarks > 0:
		return s.failAt(first.markAt, "%q is not the only mark between the groups", first.mark)
	default:
		groups.add(s.sinceMark)
	}
	indian := groups.count > 2 && groups.first <= 2 && groups.inner == 2 && groups.last == 3 && !groups.uneven
	if groups.count > 1 && !indian && !groups.fromRight(3) && !groups.fromRight(4) {
		return s.failAt(first.markAt, "%q does not make regular groups: give one whole number", first.mark)
	}
	return nil
}
