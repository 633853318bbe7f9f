:- module(bags, [bagof/3, setof/3, (^)/2]).

% The standard's all-solutions predicates that group answers by their free variables.

:- meta_predicate(( bagof(?, ^, ?), setof(?, ^, ?), ^(?, 0) )).

%! bagof(?Template, :Goal, ?Bag)
%  Bag holds Template for each answer of Goal, and is not empty. There is one Bag for each binding of
%  the variables of Goal that are not in Template, nor in a prefix Variables^.
bagof(Template, Quantified, Bag) :-
    '$partial_list'(Bag),
    '$free_variables'(Template, Quantified, Goal, Witness),
    bag(Witness, Template, Goal, Bag).

%! setof(?Template, :Goal, ?Set)
%  Like bagof/3, with each list sorted and free of duplicates.
setof(Template, Quantified, Set) :-
    '$partial_list'(Set),
    '$free_variables'(Template, Quantified, Goal, Witness),
    bag(Witness, Template, Goal, Bag),
    sort(Bag, Set).

bag([], Template, Goal, Bag) :-
    findall(Template, Goal, Found),
    Found \== [],
    Bag = Found.
bag([Var|Vars], Template, Goal, Bag) :-
    findall([Var|Vars]-Template, Goal, Pairs),
    '$group_by_witness'(Pairs, [Group|Groups]),
    one_of(Groups, Group, [Var|Vars]-Bag).

one_of(_, Group, Group).
one_of([Next|Groups], _, Group) :- one_of(Groups, Next, Group).

%! ^(?Variables, :Goal)
%  Calls Goal. Under bagof/3 and setof/3, it also keeps Variables from grouping the answers.
_ ^ Goal :- call(Goal).
