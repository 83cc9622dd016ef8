package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flowfit/flowfit/ui/internal/text"
)

// A checked is a flag that refuses a bad value as soon as it is parsed.
type checked struct {
	kind, current string
	set           func(string) error
}

func (c *checked) Type() string   { return c.kind }
func (c *checked) String() string { return c.current }

func (c *checked) Set(value string) error {
	c.current = value
	return c.set(value)
}

func (in *invocation) checkedFlag(name, kind, initial, usage string, set func(string) error) {
	in.command.Flags().Var(&checked{kind, initial, set}, name, usage)
}

// choiceFlag adds a flag that takes one of some words, and completes them in the shell.
func choiceFlag[T ~string](in *invocation, target *T, name string, choices []T, usage string) {
	words := text.Names(choices)
	in.checkedFlag(name, "name", string(*target), usage+": "+strings.Join(words, ", "), func(value string) error {
		if value = strings.ToLower(value); !slices.Contains(words, value) {
			return fmt.Errorf("it must be one of %s", strings.Join(words, ", "))
		}
		*target = T(value)
		return nil
	})
	// This fails only for a flag that does not exist, or a second time.
	_ = in.command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func (in *invocation) intFlag(target *int, name string, lo, hi int, usage string) {
	in.checkedFlag(name, "n", strconv.Itoa(*target), usage, func(value string) (err error) {
		if *target, err = strconv.Atoi(value); err != nil || *target < lo || *target > hi {
			return fmt.Errorf("it must be a whole number from %d to %d", lo, hi)
		}
		return nil
	})
}

func (in *invocation) intChoiceFlag(target *int, name string, choices []int, usage string) {
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(choices), "[]"), " ", ", ")
	in.checkedFlag(name, "n", strconv.Itoa(*target), usage+": "+list, func(value string) (err error) {
		if *target, err = strconv.Atoi(value); err != nil || !slices.Contains(choices, *target) {
			return errors.New("it must be one of " + list)
		}
		return nil
	})
}

// A bound is the numbers that a flag accepts, and those in words.
type bound struct {
	words  string
	allows func(float64) bool
}

func (b bound) parse(value string) (float64, error) {
	number, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if err != nil || !b.allows(number) {
		return 0, errors.New("it must be " + b.words)
	}
	return number, nil
}

func (in *invocation) numberFlag(name, initial string, b bound, usage string, set func(float64)) {
	in.checkedFlag(name, "x", initial, usage, func(value string) error {
		number, err := b.parse(value)
		set(number)
		return err
	})
}

// listFlag adds a flag of numbers separated by commas, which it puts in rising order.
func (in *invocation) listFlag(target *[]float64, name string, b bound, usage string) {
	const longest = 1000
	initial := strings.ReplaceAll(strings.Trim(fmt.Sprint(*target), "[]"), " ", ",")
	in.checkedFlag(name, "list", initial, usage, func(value string) error {
		*target = nil
		for item := range strings.SplitSeq(value, ",") {
			number, err := b.parse(item)
			if err != nil || len(*target) == longest {
				return fmt.Errorf("it must be up to %d numbers, separated by commas, each %s", longest, b.words)
			}
			*target = append(*target, number)
		}
		slices.Sort(*target)
		*target = slices.Compact(*target)
		return nil
	})
}
