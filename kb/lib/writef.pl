% The formatted output of the Edinburgh library, which textbook programs use.
:- module(writef, [writef/1, writef/2]).

%! writef(+Format)
%  writef/2 with no arguments.
writef(Format) :- writef(Format, []).

%! writef(+Format, +Arguments)
%  Writes text in which %w, %d, %p, %q, %s and %n take an argument, and \n and \l end the line.
writef(Format, Arguments) :-
    format(chars(Chars), '~s', [Format]),
    emit(Chars, Arguments).

emit([], _).
emit(['%', Letter|Chars], [Argument|Arguments]) :- directive(Letter, Format), !,
    format(Format, [Argument]),
    emit(Chars, Arguments).
emit([\, Letter|Chars], Arguments) :- escape(Letter, Char), !,
    put_char(Char),
    emit(Chars, Arguments).
emit([Char|Chars], Arguments) :-
    put_char(Char),
    emit(Chars, Arguments).

directive(w, '~w').
directive(d, '~w').
directive(p, '~p').
directive(q, '~q').
directive(s, '~s').
directive(n, '~c').

escape(n, '\n').
escape(l, '\n').
escape(t, '\t').
escape('%', '%').
escape(\, \).
