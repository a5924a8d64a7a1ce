### The words of utilc's errors, warnings and notes, in English.
###
### This is a Fluent file (https://projectfluent.org). Change the words after an `=` freely, and
### keep the name before it: for an error, that name is the `code` of its JSON message.
### An indented `.name = ...` is a label or a line of help that belongs to the entry above it.
### `{ $name }` is filled in by the compiler, and a literal brace is written `{"{"}`.
### `cargo test messages` checks this file.

# These are worded on every start, while there is memory for it, so they stand above the first heading.
memory-exhausted = there is no memory left
    .help = look for data that grows without end; if the source itself is huge, make it smaller
level-error = error
level-warning = warning
level-note = note
level-help = help


## Used everywhere

code = `{ $code }`
list-comma = { $before }, { $last }
list-or = { $before } or { $last }
list-and = { $before } and { $last }
did-you-mean = did you mean `{ $meant }`?
too-many-faults = only the first { $limit } faults are shown


## Words and literals. $number is a code point, such as U+3001.

reserved-name = names that start with `_` are reserved for the compiler
    .help = remove the `_`, or write `_` alone for a parameter that is not used
capital-letter = a name cannot start with a capital letter
unclosed-string = this string is never closed
    .help = end it with `"` on the same line; `\n` is a line break
unclosed-character = this character literal is never closed
    .help = a character is written `'a'`
unclosed-comment = this comment is never closed
    .help = end it with `{"-}"}`; comments nest, so each `{"{-"}` needs its own
backtick = a backtick needs a name and another backtick right after it
    .help = write x `elem` xs, with no spaces between the backticks
nul-byte = this file has NUL bytes
    .help = it is not text, or it needs `--encoding utf-16le`
stray-character = the character `{ $character }` ({ $number }) is not part of Util
unprintable-character = the character ({ $number }) is not part of Util
bad-escape = `{ $escape }` is not an escape
    .help = escapes are Haskell's, such as `\n`, `\"` and `\955` (up to `\1114111`); a backslash is `\\`
not-one-character = a character literal holds exactly one character
    .help = a string goes in double quotes

# $sort is one of the `sort-` entries.
look-alike = `{ $character }` ({ $number }) is { $sort }, which only looks like `{ $ascii }`
    .help = type the ASCII `{ $ascii }` in its place
full-width-word = `{ $word }` has full-width letters, and only looks like `{ $ascii }`
    .help = switch the input method off, and type `{ $ascii }`
hint-whole-line = the line has more such characters; in ASCII that part is `{ $ascii }`
sort-full-width = a full-width character
sort-full-width-quote = a full-width quotation mark
sort-curly-quote = a curly quotation mark
sort-minus = a minus sign
sort-dash = a dash
sort-times = a multiplication sign
sort-division = a division sign
sort-arrow = a typeset arrow
sort-mathematical = a mathematical sign


## The grammar

# $wanted is a list of symbols and `wanted-` entries.
unexpected-word = expected { $wanted }, but found `{ $found }`
unexpected-end = expected { $wanted }
wanted-name = a name
wanted-pattern = a pattern
wanted-expression = an expression
wanted-expression-after = an expression after `{ $word }`
wanted-operator = an operator
wanted-end = the end of the expression
wanted-more = more
opened-here = to go with this `{ $word }`

unopened = this `{ $closer }` has no { $opener } to go with it
missing-in = this `{ $keyword }` has no `in`
missing-separator = expected `;` before `{ $word }`
    .statement = a new statement starts here
    .gap = add `;` here
bare-argument = an argument that starts with `{ $word }` needs parentheses
    .help = write `({ $word } ...)`
chained-comparison = comparisons cannot be chained
    .here = this is a second comparison
    .help = join them with `&&`, as in `a < b && b < c`
bare-ref = `ref` takes exactly one argument, and is no value itself
    .help = write `ref 0`, `ref (n + 1)` or `f (ref 0)`; at the top level, `ref total = 0` declares one
local-reference = only the top level of the file can declare a reference
    .help = here, make a new one: `val { $name } = ref 0 in ...`
loose-section = the operand of this section needs parentheses of its own
    .help = write `(* (2 + 1))` or `((2 + 1) *)`; for two steps, write a lambda such as `\x -> x * 2 + 1`
long-tuple = a tuple has at most { $limit } parts
    .help = declare a type for it with `data`, or use a list
float-pattern = a fraction cannot be a pattern
    .help = give the value a name, and compare it with `if`
bad-data = this is not how a type is declared
    .form = write `data Tree a = Leaf | Node (Tree a) a (Tree a)`: types and constructors are capitalised
    .fields = a field has no name, and a type of several words goes in parentheses
bad-monad = this is not how a monad is declared
    .form = write `monad Writer a = (a, [String]) begin ... end`: a capitalised name, one type variable, and the type of a computation
    .block = between `begin` and `end` go the definitions, such as `return a = (a, [])` and `bind m k = ...`
bind-operator = Util has no `>>=`
    .help = it is called `bind`: write `bind m k` for `m >>= k`
signature-in-monad = a definition in a monad has no signature
    .help = leave it out; the type is inferred, and checked against the type in the heading
misaligned-alternative = this alternative does not line up with the first one
    .first = the first one starts in this column
    .help = start each alternative in the same column, or put `|` before it
alternative-after-semicolon = a `;` has ended the `case` before this alternative
    .help = there is no `;` between alternatives
taken-keyword = `{ $word }` is not a keyword here, because this program also uses it as a name
    .binder = it becomes a name here
    .help = rename that one, and `{ $word }` is a keyword again
stray-equals = `=` only defines a name
    .help = to compare, write `==`
nesting-too-deep = the nesting is more than { $limit } deep
    .here = the limit is reached here
    .help = name the inner parts with `val`, or move them to definitions of their own
second-main = a program has only one main expression
    .main = this is the main expression
    .help = to run both, write `begin ...; ... end`
definition-after-main = a definition cannot follow the main expression
    .main = this is the main expression
    .help = move it up, or indent a line that continues the one above
indented-main = this is the main expression, and not part of the definition above it
    .here = the `;` before this has ended the definition
    .help = a body of several statements goes in `begin ... end`
malformed-pragma = this is read as a comment, not as a pragma
    .help = the pragma is written `{"{-#"} { $example } {"#-}"}`


## What other languages have

no-import = Util has no `{ $keyword }`
    .help = a program is one file, and every builtin is always there; remove this line
slash-comment = `//` does not start a comment
no-comprehension = Util has no list comprehension
    .help = use `map` and `filter`: `map (\x -> x * 2) (filter even xs)`
not-a-definition = this is not the start of a definition
    .here = a definition is a name, and then a pattern for each parameter
    .help = a pattern is made of names, `_`, literals and constructors; to take a value apart, write `val (a, b) = ... in`
handler-pattern = a handler takes a plain name, and no other pattern
    .help = write `try ... catch message -> ...`; the message is a `String`
no-where = Util has no `where`
no-arrow = Util has no `<-`
    .val = to name the result of a statement, write `val { $name } = ... in`
    .set = to change a reference, write `set { $name } (...)`
no-type-synonym = Util has no type synonyms
    .help = write the type out where it is needed, or wrap it in a new one: `data Name = Name String`
counting-for = `for` goes through a list, and does not count by itself
    .help = write `for i in [1 .. 10] do ...`
assignment-to-reference = `=` does not assign
    .help = change a reference with `set { $name } (...)`, and read it with `get { $name }`
assignment-to-name = `=` does not assign
    .val = to name a value, write `val { $name } = ... in`
    .ref = for one that changes, put `ref { $name } = 0` at the top level, and write `set { $name } (...)`


## Lines of help for syntax errors

hint-capitalised-keyword = the keyword is written `{ $keyword }`; a name must be some other word
hint-capitalised-name = write `{ $name }`; only types and constructors are capitalised
hint-alternatives = an alternative is `pattern -> ...`; put `|` between two, or start each in the same column
hint-keyword-as-name = `{ $keyword }` is a keyword, so it cannot be a name
hint-underscore-as-value = `_` is a parameter that is not used; give it a name to use it
hint-braces = a block is written `begin ... end`
hint-negation = negation is written `not`
hint-ampersand = "and" is written `&&`
hint-bar = "or" is written `||`; in place of guards, use `if`
hint-word-and = to join conditions, write `&&`
hint-and-of-list = `and` and `or` are keywords; for a list of `Bool`s, write `all id xs` or `any id xs`
hint-word-or = to join conditions, write `||`
hint-line-comment = a comment starts with `--`
hint-block-comment = a comment is written `{"{- ... -}"}`
hint-slashes = `//` divides; a comment starts with `--`
hint-where = local definitions go first: `let ... in ...`
hint-as-pattern = a pattern has no `@`; name the whole, and take that apart: `case xs of x : _ -> ...`
hint-range = a range is written `[1 .. 10]`, with both ends and no step; for every other number, write `filter odd [1 .. 10]`
hint-open-range = a list is never infinite, so a range needs its end: `zip [0 .. length xs - 1] xs`
hint-full-stop = a program needs no full stop, and a fraction is written `1.0`
hint-fraction = a fraction has digits on both sides of the point, as in `0.5`
hint-invisible = it is invisible; delete it
hint-inequality = inequality is written `/=`
hint-increment = `++` joins lists; to count up, write `set xP (get xP + 1)`
hint-bare-label = a label needs a statement after it; `()` does nothing
hint-trailing-comma = remove the `,` after the last item
hint-empty-branch = `()` is the expression that does nothing
hint-several-statements = several statements go in `begin ... end`
hint-several-before-else = a `;` ends an `if`, so several statements before its `else` go in `begin ... end`
hint-several-names = `val` defines one name, and `let` several
hint-top-level-keyword = a function at the top level needs no keyword: `name x = ...`
hint-local-definition = write `{ $keyword } name = ... in`, with no `;`, and then what uses the name
hint-last-definition = a `let` needs `in` after its last definition
hint-one-or-each = each `or` needs its own `amb`: `amb a or amb b or c`
hint-block-form = every `begin` needs its `end`
hint-else-branch = a `;` ends an `if`, so there is none before its `else`
hint-in-form = `in` comes after the definition, and then what uses it
hint-whole-form = write `{ $form }`


## Names and labels

unknown-name = `{ $name }` is not defined
    .recursive = this is known only after its `in`
    .recursive-help = only a function can refer to itself, and only in a `let`: `let f x = ... in`
    .out-of-reach = this one does not reach that far
    .parameter = a parameter is known only in the body of its function
    .later-function = only functions that stand together in a `let` know each other
    .local = a `val` or `let` reaches past a `;` only if it starts a statement, and never past a label or `end`
    .after-word = this defines a function named `{ $word }`
    .after-word-help = a definition starts with its name: `name x = ...`
    .label = it is a label; jump to it with `goto { $name }`
    .top-level = this is outside the block of `{ $monad }`
    .move-in = a monad sees only its own definitions and the library; move `{ $name }` into its block
    .of-monad = `{ $monad }` defines it here
    .not-in-stack = `{ $monad }` is not in this program's stack; add it to `--monad` or to the pragma
    .method = only the translation uses it: a value stands for `return`, and `;` and `val` stand for `bind`
habit-input = read the input with `readInt ()`, `readLine ()` or `readChar ()`
habit-output = write a value with `write` or `print`, and text with `writeStr` or `writeLine`
habit-import = a program is one file, and every builtin is always there
habit-return = Util has no `return`: a block has the value of its last statement
habit-otherwise = the pattern that takes every value is `_`
habit-haskell = this is Haskell's, and not in Util; write `{ $instead }`
habit-quotient = write `a // b` or `a % b`; they round down as `div` and `mod` do, so a negative operand gives another result
habit-elif = write `else if`

defined-twice = `{ $name }` is defined twice
    .again = defined again here
    .first = first defined here
    .function = rename one; the clauses of a function stand together, and one without a pattern comes last
    .value = `=` does not assign; declare `ref { $name } = ...` once, and change it with `set { $name } (...)`
repeated-parameter = two parameters are named `{ $name }`
    .again = named again here
    .first = first named here
    .help = rename one, or write `_` for one that is not used
outside-loop = `{ $keyword }` is not inside a `while` or a `for`
    .help = to leave a block or a function early, use `goto` or `callcc`
bare-reset = `reset` needs its argument here
    .help = it marks an expression that has not run yet, so it is no function to pass around; write `reset (...)`
unknown-label = there is no label `{ $name }` here
    .help = `goto` reaches a `name:` in its own block or in a block around it
label-twice = this block has two labels named `{ $name }`
    .again = used again here
    .first = first used here
    .help = rename one
cons-as-label = `{ $name }` is read as a label, but no `goto` names it
    .here = a name and `:` at the start of a statement make a label
    .help = to build a list, use parentheses: `({ $name } : ...)`


## Data and patterns

unknown-constructor = there is no constructor `{ $name }`
    .help = a capitalised word is a constructor, which `data` declares; any other name starts with a small letter
    .type = it is a type; a value is made with one of its constructors
not-a-declaration = this defines a function, and declares no type
    .help = write `data Point = Point Integer Integer`: it starts with `data`, and the type is capitalised
unknown-type = there is no type `{ $name }`
    .help = the types are `Integer`, `Double`, `Bool`, `Char`, `String`, `Ref a` and those that `data` declares
bad-signature = this is not how a signature is written
    .help = write `largest :: (Ord a, Show a) => [a] -> String`, with one name and one type
monad-in-signature = a signature has no monad in it
    .help = give only the type of the result, as in `tick :: Integer -> ()`; the translation adds the monad
local-signature = only a top-level definition can have a signature
    .help = leave it out, since the type is inferred, or move the definition to the top level
    .cons = to put an item before a list, write `x : xs`
lone-signature = `{ $name }` has a signature, but no definition
    .help = define `{ $name }` at the top level, or remove the signature
second-signature = `{ $name }` has two signatures
    .first = this is the first
bad-context = this is not a constraint that Util knows
    .help = a constraint is `Num`, `Eq`, `Ord` or `Show` with a variable of the type, as in `Num a => a -> a`; for a fraction use `Double`
bad-with = a `with` clause is only for `xP` and `yP`
    .help = write `with xP :: Ref Integer`, or leave the clause out
unknown-type-variable = `{ $name }` is not a parameter of `{ $type }`
    .help = write `data { $type } { $name } = ...`; or, if a type is meant, start its name with a capital
type-arguments =
    { $takes ->
        [one] the type `{ $name }` takes 1 argument, but is given { $given }
       *[other] the type `{ $name }` takes { $takes } arguments, but is given { $given }
    }
    .help = a field whose type has arguments goes in parentheses, as in `Node (Tree a) a`
declared-twice = `{ $name }` is declared twice
    .first = first declared here
    .help = rename one
field-count =
    { $has ->
        [one] `{ $name }` has 1 field, but this pattern has { $given }
       *[other] `{ $name }` has { $has } fields, but this pattern has { $given }
    }
    .declared = it is declared here
    .help = give each field a pattern; `_` stands for one that is not needed
    .parentheses = give each field a pattern, and put the whole in parentheses: `({ $name } ...)`
repeated-in-pattern = `{ $name }` appears twice in these patterns
    .first = it first appears here
    .help = use two names, and compare them with `==`
clause-length = the clauses of `{ $name }` have different numbers of parameters
    .first = this is the first clause
    .help = a pattern of several words needs parentheses, as in `{ $name } (x : xs)`

# $example is a pattern.
missing-alternative = this `case` has no alternative for `{ $example }`
    .help = add one, or end with `_ -> ...`; as it is, such a value stops the program
missing-clause = this function has no clause for `{ $example }`
    .help = add one{ $interface ->
        [prompt] , on the same line and after a `;`
       *[other] {""}
    }; as it is, such a call stops the program
refutable-pattern = this pattern does not match `{ $example }`
    .help = such a value stops the program; `case` can deal with it
unreachable-alternative = this alternative is never taken
    .here = those above it take all that it matches
unreachable-clause = this clause is never taken
    .here = those above it take all that it matches
hint-unreachable = move it up, or remove it; a name in a pattern matches every value
match-too-large = this match is too large to check for values that it misses


## The top level

empty-program = the program is empty
empty-expression = the expression is empty
hint-empty = write an expression, such as `1 + 2`
two-mains = the program has both a `main` and a closing expression
    .closing = the closing expression
    .definition = `main` is defined here
    .help = keep one of them: `main` runs without being mentioned
main-with-parameters = `main` is a function, so there is nothing to run
    .here = its argument is missing
    .help = define it without parameters: `main = ...`
reference-start = a reference must start at a constant or a lambda
    .help = spell the value out, with no name or call in it, as in `0`, `[]` or `Just 1`; to compute one, `set { $name } (...)` when the program starts


## Effects

bad-pragma = the pragma does not name a dialect
second-pragma = two pragmas name different dialects
    .first = the first is here
    .help = keep one; the layers of a stack go in one pragma, with commas between them

# $effect is one of the `effect-` entries, and $effects is a list of them.
missing-effect = `{ $word }` needs a dialect with { $effect }
    .pure = `{ $dialect }` has no effects
    .named = `{ $dialect }` has only { $effects }
    .stack = `{ $dialect }` has no such layer
    .no-message = a failure in `{ $dialect }` has no message to name
    .remedy =
        { $interface ->
            [page] choose the dialect `{ $remedy }`
           *[other] compile with `--monad { $remedy }`
        }
    .no-remedy = logic variables cannot be combined with other effects
    .others = the named dialects with { $effect }: { $others }
rival-effects = `{ $second }` cannot be used in a program with `{ $first }`
    .first = `{ $first }` is used here
    .help = their layers exclude each other, so no dialect has both
effect-logic = logic variables
effect-messages = errors that keep their messages
effect-failure = errors or nondeterminism
effect-of-layer =
    { $layer ->
        [continuations2] continuations
       *[other] { $layer }
    }


## Types. $found, $wanted and $thing are each one of the `a-` entries.

a-number = a number
a-function = a function `{ $type }`
a-reference = a reference `{ $type }`
a-list = a list `{ $type }`
a-pair = a pair `{ $type }`
a-tuple = a tuple `{ $type }`
a-named-type =
    { $type ->
        [Integer] an `{ $type }`
       *[other] a `{ $type }`
    }
a-function-of-any-type = a function
a-reference-of-any-type = a reference
a-logic-term = a logic term
a-long-tuple = a tuple of more than two parts
a-declared-value = a value of a declared type
a-value-with-a-function = a value of a type with a function or a reference inside
a-type-without-zero = a type whose first constructor has fields
# As in `[number]`: a part of a type that may yet be `Integer` or `Double`.
type-number = number
this-is = this is { $found }
comes-from-here = { $found } comes from here

logical-operand-type = `{ $operator }` needs a `Bool` on each side
condition-type = the condition of `{ $keyword }` must be a `Bool`
negated-type = `-` needs a number
operand-type = `{ $operator }` needs { $wanted } here
argument-type =
    { $count ->
        [1] the argument of `{ $function }` must be { $wanted }
       *[other] argument { $position } of `{ $function }` must be { $wanted }
    }
branch-types = the branches of this `{ $keyword }` have different types
item-types = the items of this list have different types
clause-types = the clauses of this function give different types
missing-else = this `if` has no `else`, so its branch must be `()`
loop-type = `for` needs a list to go through
pattern-type = this pattern can never match { $wanted }
    .here = this matches { $found }
result-type = `{ $name }` is used as if it gave { $wanted }
reference-type = the program uses `{ $name }` to hold { $wanted }
state-type = `{ $name }` already holds { $wanted } here
    .here = this needs `{ $name }` to hold { $found }
dynamic-type = `{ $name }` stands for { $wanted } elsewhere in the program
delimited-type = this `{ $keyword }` must have the type of the answer, { $wanted }
answer-type = the answer of the program must be { $wanted }

signature-mismatch = `{ $name }` does not have the type in its signature
signature-too-general = the signature of `{ $name }` is too general
signature-lacks-class = the signature of `{ $name }` lacks a class
inferred-here = this has the type `{ $type }`
hint-inferred = if the definition is right, write `{ $name } :: { $type }`

not-comparable = { $thing } cannot be compared
not-showable = { $thing } cannot be shown
not-a-term = { $thing } cannot be made into a term
not-storable = `xP` and `yP` cannot hold { $thing }
not-an-answer = the program's answer cannot be { $thing }

infinite-type = this would need an infinite type
    .here = this is `{ $one }`, and must also be `{ $other }`
    .data = for a structure that holds others of its kind, declare a type: `data Tree = Leaf | Node Tree Tree`
    .help = if it is intended, as in a function applied to itself, { $interface ->
        [page] switch the types off
       *[other] compile with `--untyped`
    }
not-a-function = `{ $function }` is not a function, but is given an argument
    .argument = the argument
too-many-arguments =
    { $takes ->
        [one] `{ $function }` takes { $takes } argument, but is given { $given }
       *[other] `{ $function }` takes { $takes } arguments, but is given { $given }
    }
    .extra = this is an extra argument
run-on-statement = a `;` seems to be missing between two statements
    .here = this is read as an argument of `{ $function }`
    .gap = add `;` here
    .help = statements are separated by `;`, inside `begin ... end`
    .main = if this is the main expression, start it at the left edge
type-too-large = this type is too large: the limit is { $limit } parts
    .help = keep many values in a list, not in nested pairs, or { $interface ->
        [page] switch the types off
       *[other] compile with `--untyped`
    }
dropped-function = this statement is a function that is never called


## Lines of help for type errors

slip-missing-arguments = `{ $call }` is missing some arguments
slip-missing-unit = `{ $call }` is missing its argument, `()`
slip-missing-argument = `{ $call }` is missing an argument
slip-missing-get = `{ $reference }` is the reference itself; read its value with `get { $reference }`
slip-bare-call = a call that is an argument needs parentheses: `({ $function } ...)`
slip-arguments-in-pair = arguments go side by side, with no comma: `f a b`
slip-handler-function = a handler is no function; to name the message, write `catch message -> ...`
slip-unstorable = a declared reference can: put `ref name = \x -> x` at the top level, and `set name ...`
slip-unstorable-data = a declared reference can: put `ref name = ...` at the top level, with a value to start at
slip-missing-else = an `if` that gives a value needs an `else`; to drop the value, write `begin ...; () end`
slip-list-as-pattern = `[x : xs]` is a list of one list; for a first item and the rest, write `(x : xs)`
slip-fst-of-tuple = `fst` and `snd` take pairs; take a longer tuple apart with `val (a, b, c) = ... in`
slip-shared-state = a definition shares `xP` and `yP` with what it calls; `ref name = ...` declares another reference
slip-delimited = under `continuations`, an inner `amb` or `try` has the type of the answer; `continuations2` has no such rule
slip-reset = every `reset` of a program, and the body of every `shift`, has the same type; a `data` type can hold several
slip-negative-argument = a negative argument needs parentheses, as in `f (-1)`
slip-not-reference = a reference is `xP`, `yP`, a name declared with `ref`, or the result of a `ref 0`
slip-hidden-reference = a `val` does not assign, and this one hides the reference; write `set { $name } (...)` in its place
slip-term-as-value = a term is compared with `===`, and shown only as part of the answer
slip-value-as-term = make a term of it with `term`
slip-beside-term = beside a term, the others must be terms too: `term { $value }`
slip-library-type = the library's `{ $library }` is another type than the `{ $own }` that this program declares; remove that `data` to use the library's
slip-call-in-operand = a call binds tighter than an operator, so its argument may need parentheses, as in `write (a + b)`
slip-branch-value = to drop the value of a branch, write it as `begin ...; () end`
slip-number-as-truth = a number is not a truth value; compare it, as in `n /= 0`
slip-added-lists = strings and lists are joined with `++`
slip-character-as-string = a string goes in double quotes; `[c]` is the string of one character
slip-string-as-character = a character goes in single quotes
slip-string-as-list = a `String` is a list of `Char`s, and items of another type are needed here
slip-written-value = `write` writes any value, and `show` makes a string of it
slip-missing-show = `show` makes a string of any value
slip-method = `.` composes two functions; a function goes before its argument, as in `length xs`
slip-composed-value = `.` joins two functions, and a call binds tighter; to apply both to `x`, write `f . g $ x` or `(f . g) x`
slip-range-of-characters = a range is of Integers; for characters, write `map chr [ord 'a' .. ord 'z']`
slip-powers = `^` takes an Integer as its exponent, and `**` takes two Doubles; `fromIntegral` makes a Double
slip-mixed-numbers = `/` divides Doubles and `//` divides Integers; `fromIntegral` and `floor` convert between them
slip-new-statement = if a new statement starts here, put `;` before it
slip-stored-function = `xP` and `yP` cannot hold a function; declare a reference for it with `ref`
slip-called-reference = read a reference with `get`, and write to it with `set`
slip-missing-operator = perhaps an operator or a `,` is missing
slip-forgotten-state = the last parameter of an operation is the state, which the program does not pass; its definition may lack that one, as in `put new _ = ((), new)`
slip-unit-for-operation = an operation without parameters runs when it is mentioned, so leave out the `()`
slip-extra-argument = remove it, or put an argument of several words in parentheses


## A program's own monad. $inferred, $needed and $computation are types.

too-many-monads = a program can declare at most { $limit } monads
untyped-monad = an untyped program cannot declare the monad `{ $name }`
    .help = its operations are found by their types; leave out `--untyped` or the pragma `UNTYPED`
variable-in-monad-type = the type of a monad has only one variable, and `{ $name }` is another
    .help = write the type that is meant, as in `monad State a = Integer -> (a, Integer)`
monad-as-type = `{ $name }` is a monad, so it is neither a type nor a constructor
    .value = in the block, a computation is a plain value of the type in the heading; only the Haskell wraps it in `{ $name }`
    .signature = in a signature, give only the type of the result; the translation adds the monad
function-in-monad-type = what a computation gives cannot hold a function
    .help = the type is `R` or `S -> R`, with no function in `R`; for two arguments, write `(S1, S2) -> R`
reference-in-monad-type = the type of a monad cannot hold a reference
    .help = hand the value along instead, as in `Integer -> (a, Integer)`
type-outside-monad = a monad cannot use the type `{ $name }`
    .help = it holds a function or a reference, and those have the effects of the whole program
effect-in-monad = `{ $name }` has an effect, and the definitions of a monad have none
    .help = put the effect into the value that the definition gives, or use `{ $name }` in the program
missing-method = the monad `{ $name }` has no `{ $method }`
    .type = define it in the block, with the type `{ $needed }`
    .instead = if this is meant, name it `{ $method }`
method-purpose =
    { $method ->
        [return] `return a` is the computation that gives `a` and does nothing else
        [bind] `bind m k` runs `m` and passes its value to `k`, which gives the computation to go on with
        [mzero] `mzero` is the computation that fails; a monad has both `mzero` and `mplus`, or neither
        [mplus] `mplus x y` chooses between two computations; a monad has both `mzero` and `mplus`, or neither
       *[run] `run m` starts the program `m`, as in `run m = m 0`; a monad whose computations are functions needs it
    }
method-type = `{ $name }` does not have the type that this monad needs
    .has = it has the type `{ $inferred }`
    .needs = it needs the type `{ $needed }`
    .special = it must work for values of any type
    .special-bind = it must work for any two types, so a value of `m` can reach the result only through `k`
    .class = it must work for values of any type, so it cannot compare, add or show them
    .function = its result is the answer, which is printed, so it cannot hold a function; give `m` its argument
pattern-in-mplus = the second parameter of `mplus` must be a name or `_`
    .help = it has not been run yet, and runs where it is mentioned; take it apart with `case`
helper-of-monad = `{ $name }` is a helper of its monad, and not an operation that the program can use
    .definition = it has the type `{ $inferred }`
    .function = an operation cannot take or give a function; write one for each use, or use `{ $name }` only in the block
    .form = an operation ends in a computation, which here has the type `{ $computation }` for some `a`; compare the two types, and the order of their parts
shared-operation = `{ $first }` and `{ $second }` both have an operation `{ $name }`, so they cannot share a stack
    .earlier = the one of `{ $first }`
    .help = choose one with `--monad { $first }` or `--monad { $second }`, or rename the operation
second-choice = `{ $name }` and `{ $other }` both give choice, and a stack has one layer of nondeterminism
    .help = name a stack with only one of them, such as `--monad { $name }`
monad-over-jumps = `{ $layer }` cannot be inside `{ $name }`
    .why = a jump takes the state along, but the state of `{ $name }` holds a function or depends on its type variable
    .help = with `--monad`, put `{ $layer }` before `{ $name }`
run-over-continuations = `continuations` cannot be inside `{ $name }`, which has a `run`
    .help = use `continuations2`, or put `continuations` before `{ $name }`
run-under-layer = `run` must take a computation of any type, because `{ $layer }` is outside this monad
    .here = it has the type `{ $inferred }`
    .help = `{ $layer }` changes the values that `run` is given; leave them as they are, or put this monad first in `--monad` or the pragma
run-of-program = `run` cannot take this program, whose value has the type `{ $value }`
    .here = it has the type `{ $inferred }`
    .help = change the main expression, or let `run` take other values

## The laws of such a monad. $law is one of the `monad-law-` entries.

broken-law = `{ $name }` breaks the law of { $law }
    .law = `{ $equation }` should hold
    .help = the compiler relies on the laws, so `run`, `build` and the Haskell may print different things
broken-law-as-layer = `{ $name }` breaks the law of { $law } as a layer over `{ $inner }`
    .law = `{ $equation }` holds only while no layer is inside
    .help = above, `tell` stands for any effect of `{ $inner }`; those may happen in another order, or another number of times, under `run`, `build` and the Haskell
side-of-law = `{ $expression }` gives `{ $result }`
side-with-log = `{ $expression }` gives `{ $result }` and logs "{ $log }"
monad-law-left-identity = left identity
monad-law-right-identity = right identity
monad-law-associativity = associativity
monad-law-left-zero = left identity of mplus
monad-law-right-zero = right identity of mplus
monad-law-choice = associativity of mplus
monad-law-annihilation = left zero
laws-alone = alone
laws-as-layer = as a layer over a log
laws-holds =
    { $cases ->
        [0] { $setting }: no case could be run
        [one] { $setting }: holds in 1 case
       *[other] { $setting }: holds in { $cases } cases
    }
laws-fails = { $setting }: fails
laws-no-proof = A law that holds in these cases may fail in others: this is evidence, and no proof.
laws-no-monad = This program declares no monad.

## Warnings and notes about programs that are allowed

endless-definition = `{ $name }` can only call itself, so it never gives a value
    .help = a definition is no assignment; for a value that changes, write `ref { $name } = 0` and `set { $name } ...`
repeated-effects = `{ $name }` runs again, with its effects, each time it is used
    .definition = this names a computation, and not its value
    .again = it runs again here
    .once = to run it once, start the main expression with `val { $name } = ... in`
    .each-time = if it is meant to run each time, make it a function: `{ $name } () = ...`
stray-statement = this statement is indented under the `{ $word }`, but is not part of it
    .here = this runs after the whole `{ $word }`
    .form = this `{ $word }` ends at the first `;`
    .help = put several statements in `begin ... end`; or, if this one is meant to come after, indent it less
stray-else = this `else` is lined up with one `if`, but belongs to another
    .lined-up = this `if` has no `else`
    .owner = an `else` goes with the nearest `if`, which is this one
    .help = to give it to the outer `if`, put the inner one in `begin ... end`
function-as-handler = the function after this `catch` is never called
    .here = after an error this function is made, and then dropped
arrow-as-comparison = this statement compares, and assigns nothing
    .here = this is read as `<` and then a minus sign
    .help = name a value with `val name = ... in`, or change a reference with `set`
dropped-computation = this statement does nothing, as a monad's block has no effects
    .help = here a computation is a plain value; to do one after another, write `bind first (\_ -> second)`, or move the definition out of the block
val-as-assignment = this `{ $name }` is never used, and a `val` does not assign
    .here = this is a new name, known only after its `in`
    .hidden = this one keeps its value
    .help = for a value that changes, put `ref { $name } = 0` at the top level, and write `set { $name } (...)`
function-named-where = this defines a function named `where`
    .here = `where` is not a keyword of Util

# $other is a `dialect-choice`.
nothing-to-catch = the dialect is `{ $dialect }`, where this `try` has nothing to catch; with { $other } it takes both branches
shared-references = the dialect is `{ $dialect }`, where all choices share the references; with { $other } each has its own
kept-writes = the dialect is `{ $dialect }`, where `catch` keeps the writes to references; with { $other } it undoes them
dialect-choice =
    { $interface ->
        [prompt] `:monad { $dialect }`
        [page] `{ $dialect }`
       *[command-line] `--monad { $dialect }`
    }


## Dialects and module names. $advice is a whole sentence, such as `did-you-mean`.

list-dialects =
    { $interface ->
        [page] the menu lists the dialects and layers
       *[other] `utilc monads` lists the dialects and layers
    }
missing-dialect-name = a name is missing; { $advice }
unknown-dialect = there is no dialect or layer named `{ $name }`; { $advice }
unknown-layer = there is no layer named `{ $name }`; { $advice }
dialect-in-stack =
    { $count ->
        [0] `{ $name }` is a whole dialect, not a layer; in a stack, leave it out
       *[other] `{ $name }` is a whole dialect, not a layer; in a stack, use `{ $layers }`
    }
layer-twice = `{ $layer }` appears twice; a stack has each layer at most once
rival-layers = `{ $first }` and `{ $second }` exclude each other; keep one
streams-not-last = `streams` must come last; the nearest permitted order is `{ $stack }`
outer-layer-not-first = the environment layers must come first, and then `resumptions`; the nearest permitted order is `{ $stack }`
outside-shifts = `{ $layer }` cannot come before `shifts`, as only the environment layers, `stores` and `errors` can; the nearest permitted order is `{ $stack }`
jumps-apart-from-shifts = `continuations2` must come right after `shifts`; the nearest permitted order is `{ $stack }`

invalid-module-name = `{ $name }` is no Haskell module name, which is ASCII and starts with a capital; try `{ $valid }`
imported-module-name = the output may import a module named `{ $name }`; choose another name
not-in-textbook = the textbook runtime has { $dialects }, or one monad of your own, but this program's dialect is `{ $dialect }`
    .help = choose one of those with `--monad`, or leave out `--runtime textbook`
module-without-main = the module `Main` needs a main expression
    .help = end the file with an expression, give one with `-e`, or choose another module name


## A running program

stopped-here = the program stopped here
# $message, such as "Number expected", is part of Util: a dialect with errors would throw it.
# A translation selects on $kind, which is the same in the form `number-expected`.
misuse = { $message }
empty-list = `{ $operation }` of an empty list
no-match = no pattern matches `{ $values }`
no-match-in-library = `{ $function }` is not defined for `{ $values }`
index-outside = the index { $index } is outside a list of length { $length }
    .help = `!!` counts from 0, so the last index is one less than the length
no-such-character = there is no character with the code { $number }
surrogate = the character '\{ $number }' is a surrogate, which UTF-8 cannot hold
error-called = { $message }
negative-exponent = the exponent of `^` is negative
integer-too-large = this integer would take more than the limit of { $limit } MiB
recursion-too-deep = the recursion has passed the limit of { $limit } MiB
    .help =
        { $interface ->
            [page] look for calls or choices that pile up without end
           *[other] look for calls or choices that pile up without end; if the depth is meant, raise `--stack-limit`
        }
out-of-memory = there is no memory left
    .help = look for a list, a string or a recursion that grows without end
unbound-expression = no `elet` has bound `{ $name }`
shift-without-reset = a `shift` has run outside every `reset`
    .help = put `reset (...)` around the part of the program that the `shift` is to take
last-shift = this was the last `shift` to run
ended-in-pause = a jump ended the program during a pause
input-ended = the input has ended
input-ended-after-space = the input has ended after some white space, which `eof` does not skip
input-not-a-number = the input is not a number: found `{ $word }`
malformed-input = the input has bytes that are not UTF-8, and the program reads each as U+FFFD
    .help = if it is in Shift_JIS or another encoding, save it as UTF-8
input-unreadable = cannot read the input: { $cause }
interrupted = interrupted


## Files. $cause is a `system-cause`.

# $words are the system's own. A translation selects on $kind, a name of Rust's `io::ErrorKind`.
system-cause = { $words }
cannot-read = cannot read `{ $path }`: { $cause }
cannot-write = cannot write `{ $path }`: { $cause }
cannot-create = cannot create `{ $path }`: { $cause }
cannot-run = cannot run `{ $path }`: { $cause }
cannot-work-in = cannot work in `{ $path }`: { $cause }
cannot-print = cannot write to standard output: { $cause }
file-too-large = `{ $file }` is larger than the limit of { $limit } MiB
source-too-large = the source is larger than the limit of { $limit } MiB
overwrites-source = the output `{ $output }` would overwrite the source
    .help = give `-o` another name
layout-would-change = `{ $file }` is left as it is, since the standard layout would change its meaning
    .help = a comment in the middle of a pattern can cause this; move it to a line of its own
unencodable = `{ $file }` has a character that cannot be written back in { $encoding }
    .help = save the file as UTF-8
unsupported-encoding = `{ $file }` is in { $encoding }, which utilc does not read
    .help = save it as UTF-8
malformed-bytes = these bytes are not valid { $encoding }
    .help = mend them, or name the file's encoding with `--encoding`
guessed-encoding = `{ $file }` is not UTF-8, so it was read as { $encoding }
    .help = if that is right, say so with `--encoding { $encoding }`, or save the file as UTF-8


## The command line

unknown-encoding = there is no such encoding; try utf-8, utf-16, shift_jis, euc-jp or windows-1252
own-monad-in-list = there is no built-in dialect or layer named `{ $name }`, and this command reads no file; for a monad of your own, `utilc FILE` shows its Haskell and `utilc laws FILE` tests it
# $advice is one of the `meant-` entries.
unknown-command = there is no such command; { $advice }
meant-command = did you mean the command `utilc { $name }`?
meant-compile = to compile, write `utilc FILE`
option-before-command = '{ $option }' must come after the command: utilc { $command } ...
unknown-definition = there is no definition of `{ $name }`
list-definitions = `utilc check --types` lists the definitions
no-such-operation = `{ $dialect }` has no operation `{ $name }` to unfold
    .let = the `let` in figure 1.20 of Espinosa's thesis is `bind` here
list-operations = it has { $operations }
nothing-to-run = there is nothing to run: the file has only definitions
    .help =
        { $interface ->
            [page] end the program with an expression
           *[other] end the file with an expression, or give one with `-e`
        }

# In English clap words these faults itself, so the entries are only the model for a translation.
usage-unknown = the argument `{ $argument }` is not expected here
usage-missing = a required argument is missing: `{ $argument }`
usage-no-value = `{ $argument }` needs a value
usage-bad-value = `{ $value }` is not a value for `{ $argument }`
usage-repeated = `{ $argument }` can be given only once
usage-conflict = `{ $argument }` cannot be used with `{ $other }`
usage-values = the possible values: { $values }
usage-whole-number = give a whole number, neither too small nor too large
usage-reason = { $cause }
usage-help = `--help` says more


## Traces

trace-start = the program starts
trace-result = the result is { $value }
trace-ref = { $name } starts at { $value }
trace-get = { $name } is { $value }
trace-set = { $name } becomes { $value }
trace-undo = undone: { $name } is { $value } again, not { $lost }
trace-write = writes { $value }
trace-read = reads { $value }
trace-eof =
    { $value ->
        [True] the input has ended
       *[False] there is more input
    }
trace-tell = logs { $value }
trace-operation = does { $call }
trace-try = tries this, with a handler
trace-throw = throws { $value }
trace-catch = the handler catches the error
trace-choose =
    choice { $choice }{ $parent ->
        [0] {""}
       *[other] {" "}in { $parent }
    }: the { $side ->
        [first] first
       *[second] second
    } branch
trace-choose-item =
    choice { $choice }{ $parent ->
        [0] {""}
       *[other] {" "}in { $parent }
    }: takes { $value }
trace-fail =
    { $choice ->
        [0] fails
       *[other] fails, and gives up choice { $choice }
    }
trace-unify = tries to unify { $left } with { $right }
trace-break = jumps out of the loop
trace-continue = jumps to the next round
trace-goto = jumps to the label
trace-capture = captures the continuation
trace-reset = marks how far a `shift` reaches
trace-shift = captures up to the `reset`
trace-invoke = calls a continuation with { $value }
trace-thread =
    the { $side ->
        [first] first
       *[second] second
    } side of `par` starts
trace-pause = pauses
trace-resume = goes on after the pause
trace-elet = binds the name for this body
trace-evar = looks the name up


## Comparisons

compare-prints = prints
compare-prints-nothing = prints nothing
compare-cut-short = ... and more
compare-refuses = refuses the program: { $message }
compare-stops = stops with an error: { $message }
compare-out-of-steps = has not ended within the budget of { $steps } steps
compare-summary =
    { $dialects ->
        [one] 1 dialect
       *[other] { $dialects } dialects
    }, { $results ->
        [one] 1 result
       *[other] { $results } different results
    }. Each run may take { $steps } steps{ $interface ->
        [page] {""}
       *[other] {" "}(--steps)
    }.
compare-capped = These are the first { $tried } of { $orders } orders.{ $interface ->
        [page] {""}
       *[other] {" "}Name others with --monad.
    }


## GHC

ghc-missing = GHC is needed, but there is no `ghc` on the PATH
    .install = install it from https://www.haskell.org/ghcup/, or on Debian with `apt install ghc`
ghc-builds = `utilc build` compiles with it
ghc-requested = without `--ghc`, the built-in evaluator runs this program
ghc-stopped = GHC was stopped by { $status }
ghc-failed = GHC could not build the program
    .help = its own message is above


## The prompt

prompt-unreadable = cannot read from the prompt: { $cause }
prompt-not-utf8 = this input is not UTF-8, so it was left out
    .help = set the terminal to UTF-8, or use `:load`, which reads other encodings too
unknown-prompt-command = there is no command `{ $word }`
list-prompt-commands = `:help` lists the commands
missing-prompt-argument = `{ $command }` needs an argument
    .help = write `{ $command } { $argument }`
replaced = the earlier `{ $name }` is replaced; to keep both clauses, give them on one line: `{ $name } ... = ...; { $name } ... = ...`
escaped = to see characters in place of their numbers, use `--unescaped` or `{"{"}-# UNESCAPED #-{"}"}`

nothing-to-reload = there is no file to reload
    .help = load one with `:load FILE`

prompt-greeting = utilc { $version }. Type an expression, a definition or :help.
prompt-way-out = Type :help for help, or :quit to leave.
prompt-nothing-defined = Nothing is defined yet.
prompt-broken-definition = { $name } -- has an error, which `:type { $name }` shows
prompt-dialect = The dialect is { $dialect }.
prompt-untyped-dialect = The dialect is { $dialect }, untyped.
prompt-any-dialect = whichever each input needs
prompt-help =
    Type an expression to run it, or a definition to keep it. References start afresh for each expression.
    Unfinished input goes on in the next line. Tab completes a name, and Ctrl-C stops a program.
purpose-type = show the type of an expression
purpose-help = show this list
purpose-haskell = show the Haskell for an expression or a definition
purpose-explain = show each step on the way to that Haskell
purpose-monad = show the dialect or choose one; `auto` lets the program choose
purpose-load = add the definitions of a file
purpose-reload = read the loaded files again
purpose-browse = list the definitions with their types
purpose-clear = forget all definitions
purpose-quit = leave, as Ctrl-D does


## Editors

fix-insert = Insert `{ $text }`
fix-replace = Change to `{ $text }`
rename-no-name = there is no name here to rename
rename-not-own = `{ $name }` is not defined in this file, so it cannot be renamed
rename-not-a-name = `{ $name }` cannot be a name
rename-wrong-case = `{ $name }` does not fit here: types and constructors start with a capital, and other names do not
rename-changes-meaning = renaming this to `{ $name }` would change what the program means


## The playground. $words is the English, which the descriptions of the layers and the laws have.

too-much-output = the program was stopped after { $limit } kB of output
    .help = look for a loop that writes without end, or for choices that have no end
too-many-events = the trace ends here, after { $limit } events
summary = { $words }
law = { $words }
