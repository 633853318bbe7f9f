:- module(context_numbers, []).

% The value of a numeral: 7000, 7,000, 1.5, 七千, 二〇二五 or 1万5000. Fails on 何 and 数十.

numeral_value(Numeral, Value) :-
    atom_chars(Numeral, Chars0),
    subtract(Chars0, [',', '，'], Chars),
    Chars = [_|_],
    phrase(groups([兆-1000000000000, 億-100000000, 万-10000], thousands, Exact), Chars), !,
    ( float(Exact), abs(Exact - round(Exact)) < 1.0e-6 -> Value is round(Exact) ; Value = Exact ).

thousands(Value) --> groups([千-1000, 百-100, 十-10], decimal, Value).

% A multiple of each unit in turn, and a remainder. A unit that stands alone counts once.
groups([], Part, Value) --> call(Part, Value).
groups([Unit-Size|Units], Part, Value) -->
    (   [Unit]
    ->  { Times = 1 }
    ;   call(Part, Times), [Unit]
    ->  []
    ;   { Times = 0 }
    ),
    groups(Units, Part, Rest),
    { Value is Times * Size + Rest }.

decimal(Value) -->
    digits(0, Whole, 1, _),
    (   [Point], { memberchk(Point, ['.', '．', '・']) }
    ->  digits(Whole, Scaled, 1, Scale), { Value is Scaled / Scale }
    ;   { Value = Whole }
    ).

digits(Value0, Value, Scale0, Scale) -->
    (   [Char], { digit(Char, Digit) }
    ->  { Value1 is 10 * Value0 + Digit, Scale1 is 10 * Scale0 },
        digits(Value1, Value, Scale1, Scale)
    ;   { Value = Value0, Scale = Scale0 }
    ).

digit(Char, Digit) :-
    ( sub_atom('0123456789', Digit, 1, _, Char) ; sub_atom('〇一二三四五六七八九', Digit, 1, _, Char) ), !.
