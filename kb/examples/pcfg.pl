% A probabilistic grammar: a rule's cost is -log of its probability.

np(of(A, B)) --> np(A), "の", np(B), { probability(0.3) }.
np(Adjective-Noun) --> adjective(Adjective), np(Noun), { probability(0.2) }.
np(Noun) --> noun(Noun), { probability(0.3) }.
np(Adjective-Noun) --> adjective(Adjective), noun(Noun), { probability(0.2) }.

adjective(黒い) --> "黒い".
noun(目) --> "目", { probability(0.5) }.
noun(猫) --> "猫", { probability(0.5) }.

probability(P) :- cost(-log(P)).
