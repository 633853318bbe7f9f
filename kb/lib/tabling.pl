:- module(tabling, [tnot/1, '$table_sum'/3, '$table_order'/4]).

% What tables need besides the chart itself.

:- meta_predicate(tnot(0)).

%! tnot(:Goal)
%  Goal has no answer in its finished chart. Through a cycle it raises an error.
tnot(Goal) :- \+ chart(Goal).

'$table_sum'(Old, New, Sum) :- Sum is Old + New.

'$table_order'(Order, Old, New, Kept) :- ( call(Order, Old, New) -> Kept = Old ; Kept = New ).
