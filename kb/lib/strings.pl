:- module(strings,
          [ string/1, atom_string/2, number_string/2, string_to_atom/2, text_to_string/2, string_chars/2,
            string_codes/2, string_code/3, string_length/2, string_concat/3, sub_string/5, string_upper/2,
            string_lower/2, atomics_to_string/2, normalize_space/2, atomic_concat/3
          ]).

% SWI-Prolog's string predicates. They take any text, and each string that they give is a list of
% characters, as "text" is.

%! string(?Term)
%  Fails, since no term is of a string type.
string(_) :- fail.

%! text_to_string(+Text, ?String)
%  String spells an atom, a number, or a list of characters or codes.
text_to_string(Text, String) :- '$text_atom'(Text, Atom), spells(String, Atom).

% A given string may be any text.
spells(String, Atom) :- ( ground(String) -> '$text_atom'(String, Atom) ; atom_chars(Atom, String) ).

%! atom_string(?Atom, ?String)
%  String spells Atom.
atom_string(Atom, String) :-
    ( var(Atom) -> '$text_atom'(String, Atom) ; atomic_list_concat([Atom], Name), spells(String, Name) ).

%! string_to_atom(?String, ?Atom)
%  String spells Atom.
string_to_atom(String, Atom) :- ( var(String) -> atom_string(Atom, String) ; '$text_atom'(String, Atom) ).

%! number_string(?Number, ?String)
%  String spells Number, perhaps between spaces. Fails if it spells none.
number_string(Number, String) :-
    (   ground(String) -> normalize_space(atom(Atom), String), atom_number(Atom, Number)
    ;   number_chars(Number, String)
    ).

%! string_chars(?String, ?Chars)
%  Both spell the same text.
string_chars(String, Chars) :-
    ( ground(String) -> '$text_atom'(String, Atom), atom_chars(Atom, Chars) ; text_to_string(Chars, String) ).

%! string_codes(?String, ?Codes)
%  Both spell the same text.
string_codes(String, Codes) :-
    ( ground(String) -> '$text_atom'(String, Atom), atom_codes(Atom, Codes) ; text_to_string(Codes, String) ).

%! string_code(+Index, +Text, ?Code)
%  The code of the character at Index, counting from 1.
string_code(Index, Text, Code) :-
    must_be(nonneg, Index),
    '$text_atom'(Text, Atom),
    succ(Before, Index),
    sub_atom(Atom, Before, 1, _, Char),
    char_code(Char, Code).

%! string_length(+Text, ?Length)
%  Text has this many characters.
string_length(Text, Length) :- '$text_atom'(Text, Atom), atom_length(Atom, Length).

%! string_concat(?Start, ?End, ?Whole)
%  Like atom_concat/3.
string_concat(Start, End, Whole) :-
    given(Start, A), given(End, B), given(Whole, C),
    atom_concat(A, B, C),
    spells(Start, A), spells(End, B), spells(Whole, C).

given(Text, Atom) :- ( ground(Text) -> '$text_atom'(Text, Atom) ; true ).

%! sub_string(+Text, ?Before, ?Length, ?After, ?Part)
%  Like sub_atom/5.
sub_string(Text, Before, Length, After, Part) :-
    '$text_atom'(Text, Whole),
    given(Part, Atom),
    sub_atom(Whole, Before, Length, After, Atom),
    spells(Part, Atom).

%! string_upper(+Text, ?Upper)
%  Text in upper case.
string_upper(Text, Upper) :- '$text_atom'(Text, Atom), upcase_atom(Atom, Changed), spells(Upper, Changed).

%! string_lower(+Text, ?Lower)
%  Text in lower case.
string_lower(Text, Lower) :- '$text_atom'(Text, Atom), downcase_atom(Atom, Changed), spells(Lower, Changed).

%! atomics_to_string(+Parts, ?String)
%  Like atomic_list_concat/2.
atomics_to_string(Parts, String) :- atomic_list_concat(Parts, Atom), spells(String, Atom).

%! normalize_space(+Output, +Text)
%  Trims Text and makes each run of white space one space. Output is atom(A), string(S), chars(Cs),
%  codes(Cs) or a stream.
normalize_space(Output, Text) :-
    Space = ' \t\n\r\v\f\x3000\',
    split_string(Text, Space, Space, Words),
    ( Words == [[]] -> Atom = '' ; atomic_list_concat(Words, ' ', Atom) ),
    (   var(Output) -> instantiation_error(Output)
    ;   Output = atom(Result) -> Result = Atom
    ;   Output = codes(Result) -> atom_codes(Atom, Result)
    ;   ( Output = chars(Result) ; Output = string(Result) ) -> atom_chars(Atom, Result)
    ;   write(Output, Atom)
    ).

%! atomic_concat(+Start, +End, ?Atom)
%  Joins two texts or numbers.
atomic_concat(Start, End, Atom) :- atomic_list_concat([Start, End], Atom).
