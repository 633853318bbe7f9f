:- module(integers, [divmod/4, truncate/2, trunc/2]).

% Arithmetic in the form of relations.

%! divmod(+Dividend, +Divisor, ?Quotient, ?Remainder)
%  The results of div and mod.
divmod(Dividend, Divisor, Quotient, Remainder) :- Quotient is Dividend div Divisor, Remainder is Dividend mod Divisor.

%! truncate(+Number, ?Integer)
%  Number rounded towards zero.
truncate(Number, Integer) :- Integer is truncate(Number).

%! trunc(+Number, ?Integer)
%  The same as truncate/2.
trunc(Number, Integer) :- Integer is truncate(Number).
