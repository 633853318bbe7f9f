:- module(dcg_basics,
          [ blank//0, blanks//0, blanks_to_nl//0, white//0, whites//0, nonblank//1, nonblanks//1, digit//1, digits//1,
            xdigit//1, xdigits//1, xinteger//1, integer//1, float//1, number//1, atom//1, csym//1, string//1,
            string_without//2, remainder//1, eol//0, eos//0
          ]).

% Common nonterminals, as library(dcg/basics). They read characters and codes alike, and write characters.

of_type(Type, C) --> [C], { nonvar(C), char_type(C, Type) }.

% The longest run, which may be empty.
run(Type, Cs) --> ( of_type(Type, C) -> { Cs = [C|Rest] }, run(Type, Rest) ; { Cs = [] } ).

one_of(Chars, C) --> [C], { among(Chars, C) }.

among(Chars, C) :- nonvar(C), as_char(C, Char), memberchk(Char, Chars).

as_char(C, Char) :- ( integer(C) -> char_code(Char, C) ; Char = C ).

%! blank//
%  One character of white space.
blank --> of_type(space, _).

%! blanks//
%  All the white space ahead.
blanks --> run(space, _).

%! white//
%  A space or a tab.
white --> of_type(white, _).

%! whites//
%  All the spaces and tabs ahead.
whites --> run(white, _).

%! blanks_to_nl//
%  White space up to the end of the line, and that end.
blanks_to_nl --> ( eol -> [] ; blank, blanks_to_nl ).

%! nonblank(?Char)//
%  One visible character.
nonblank(C) --> of_type(graph, C).

%! nonblanks(?Chars)//
%  All the visible characters ahead.
nonblanks(Cs) --> run(graph, Cs).

%! csym(?Char)//
%  A letter, a digit or an underscore.
csym(C) --> of_type(csym, C).

%! digit(?Char)//
%  A decimal digit.
digit(C) --> of_type(digit, C).

%! digits(?Chars)//
%  All the decimal digits ahead.
digits(Cs) --> run(digit, Cs).

%! xdigit(?Weight)//
%  A hexadecimal digit, by its value.
xdigit(Weight) --> of_type(xdigit(Weight), _).

%! xdigits(?Weights)//
%  All the hexadecimal digits ahead.
xdigits(Weights) --> ( xdigit(Weight) -> { Weights = [Weight|Rest] }, xdigits(Rest) ; { Weights = [] } ).

%! xinteger(?Integer)//
%  Reads a hexadecimal integer.
xinteger(Integer) --> xdigits([First|Rest]), { foldl(shift_in, Rest, First, Integer) }.

shift_in(Weight, Before, After) :- After is Before * 16 + Weight.

%! integer(?Integer)//
%  A decimal integer, perhaps with a sign.
integer(Integer) --> ( { integer(Integer) } -> atom(Integer) ; signed(Cs, []), { name(Integer, Cs) } ).

signed(Cs, Tail) -->
    ( one_of([-, +], Sign) -> { Cs = [Sign|Digits] } ; { Cs = Digits } ),
    unsigned(Digits, Tail).

unsigned([C|Cs], Tail) --> digit(C), digits(More), { append(More, Tail, Cs) }.

%! number(?Number)//
%  An integer, or a float if a fraction or an exponent follows.
number(Number) --> { number(Number) }, !, atom(Number).
number(Number) -->
    signed(Cs, Rest),
    (   one_of(['.'], _), unsigned(Fraction, Exponent)
    ->  { Rest = ['.'|Fraction] }, ( exponent(Exponent) -> [] ; { Exponent = [] } )
    ;   exponent(Exponent) -> { Rest = ['.', '0'|Exponent] }
    ;   { Rest = [] }
    ),
    { name(Found, Cs), number(Found), Number = Found }.

exponent([e|Cs]) --> one_of([e, 'E'], _), signed(Cs, []).

%! float(?Float)//
%  Like number//1, always as a float.
float(Float) --> ( { float(Float) } -> atom(Float) ; number(Number), { Float is float(Number) } ).

%! atom(+Atomic)//
%  The text of an atom or a number.
atom(Atomic, Text, Rest) :-
    nonvar(Atomic),
    (   nonvar(Text), Text = [C|_], integer(C) -> name(Atomic, Cs) ; atom_string(Atomic, Cs) ),
    append(Cs, Rest, Text).

%! string(?Chars)//
%  Any text, the shortest first.
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

%! string_without(+Ends, ?Chars)//
%  All the text before the first character of Ends.
string_without(Ends, Cs) --> { text_to_string(Ends, Chars) }, until(Chars, Cs).

until(Ends, Cs) --> ( [C], { \+ among(Ends, C) } -> { Cs = [C|Rest] }, until(Ends, Rest) ; { Cs = [] } ).

%! remainder(?Rest)//
%  All that is left.
remainder(Rest, Rest, []).

%! eol//
%  The end of a line, or of the text.
eol --> ( one_of(['\n'], _) -> [] ; one_of(['\r'], _), one_of(['\n'], _) -> [] ; eos ).

%! eos//
%  The end of the text.
eos([], []).
