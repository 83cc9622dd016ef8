package data

import (
	"errors"
	"fmt"

	"github.com/flowfit/flowfit/data/internal/columns"
)

// A Question is something that a file leaves open.
type Question int

// The questions, and the field of Options that answers each.
const (
	WhichColumns     Question = iota // Observed and Simulated
	WhichDateOrder                   // DateFormat
	WhichDecimalMark                 // DecimalMark
)

// An AmbiguityError says that two readings of a file are plausible and differ.
type AmbiguityError struct {
	Question Question
	// Files describes the columns to choose from.
	Files []File
	cause error
}

func (e *AmbiguityError) Error() string { return e.cause.Error() }

// inFile puts a file's name before an error, and marks one that an answer would settle.
func inFile(name string, err error, files []File) error {
	named := fmt.Errorf("%s: %w", name, err)
	for question, marker := range []error{columns.ErrWhichColumn, columns.ErrDateOrder, columns.ErrDecimalMark} {
		if errors.Is(err, marker) {
			return &AmbiguityError{Question(question), files, named}
		}
	}
	return named
}

func undecidedError(r *Record) error {
	return &AmbiguityError{WhichColumns, r.Files, fmt.Errorf(
		"no column is named as a simulation; %s was taken as observed, which leaves %s; choose with --obs and --sim, or say --sim none",
		r.Observed.Column, columns.List(r.undecided))}
}
