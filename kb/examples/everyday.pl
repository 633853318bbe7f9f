% Books, errands and calls: a small domain for library(spoken).

:- use_module(library(context)).

sense(私, speaker).     sense(友達, friend).    sense(先生, teacher).   sense(医者, doctor).
sense(漱石, soseki).    sense(鴎外, ogai).      sense(本, book).        sense(小説, novel).
sense(車, car).         sense(電車, train).     sense(電話, telephone).
sense(駅, station).     sense(学校, school).    sense(本屋, bookshop).
sense(橋, bridge).      sense(箸, chopsticks).  sense(寿司, sushi).
sense(昨日, yesterday). sense(明日, tomorrow).  sense(古い, old).       sense(新しい, new).
sense(買う, buy).       sense(読む, read).      sense(書く, write).     sense(呼ぶ, call).
sense(行く, go).        sense(来る, come).      sense(待つ, wait).      sense(渡る, cross).
sense(食べる, eat).     sense(あなた, hearer).  sense(何, goods).       sense(どこ, place).

% A reading other than the lexicon's.
sense(あした, tomorrow).

isa(speaker, person).   isa(friend, person).    isa(teacher, person).   isa(doctor, person).
isa(writer, person).    isa(soseki, writer).    isa(ogai, writer).      isa(hearer, person).
isa(book, goods).       isa(novel, book).       isa(chopsticks, goods). isa(sushi, goods).
isa(car, vehicle).      isa(train, vehicle).    isa(car, goods).        isa(sushi, food).
isa(station, place).    isa(school, place).     isa(bookshop, place).
isa(yesterday, day).    isa(tomorrow, day).     isa(old, age).          isa(new, age).
isa(buy, event).        isa(read, activity).    isa(write, activity).   isa(call, activity).
isa(wait, activity).    isa(eat, activity).     isa(go, journey).       isa(come, journey).
isa(cross, event).      isa(journey, event).    isa(activity, event).

attribute(book, author, writer).        attribute(goods, age, age).
attribute(event, agent, person).        attribute(event, date, day).
attribute(activity, until, event).      attribute(activity, site, place).
attribute(journey, goal, place).        attribute(journey, means, vehicle).
attribute(buy, object, goods).          attribute(buy, site, place).
attribute(read, object, book).          attribute(write, object, book).
attribute(call, object, person).        attribute(call, means, telephone).
attribute(wait, object, person).        attribute(cross, object, bridge).
attribute(wait, site, vehicle).         attribute(bridge, age, age).
attribute(eat, object, food).           attribute(eat, means, chopsticks).

marks(agent, が).       marks(object, を).      marks(goal, に).        marks(goal, まで).
marks(means, で).       marks(site, で).        marks(until, まで).
