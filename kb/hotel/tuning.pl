% Dialogues that the weights and rules were tuned on. They are model-written and model-labelled.
% Each is dialogue(Earlier, Utterance, Heads, Pairs), with spaces between the utterance's bunsetsu.

% The same utterance after two contexts.

dialogue(['急いでいるので、近くにある店で買いたい。'], 'この 近くの 地図を 売っている 店を 教えてください。', [1,4,3,4,5],
         [shop:location=nearby, sell:object=map, sell:site=shop, tell:object=shop]).
dialogue(['この近くの地図が欲しい。'], 'この 近くの 地図を 売っている 店を 教えてください。', [1,2,3,4,5],
         [map:covered_area=nearby, sell:object=map, sell:site=shop, tell:object=shop]).
dialogue(['駅前にあるレストランで食べたい。'], '駅前の ホテルの レストランを 予約したい。', [2,2,3],
         [restaurant:location=station_front, hotel:facility=restaurant, reserve:object=restaurant]).
dialogue(['ホテルは駅前です。'], '駅前の ホテルの レストランを 予約したい。', [1,2,3],
         [hotel:location=station_front, hotel:facility=restaurant, reserve:object=restaurant]).
dialogue(['ホテルが新しいと安心です。'], '新しい プールの ある ホテルを 探してください。', [3,2,3,4],
         [hotel:condition=new, hotel:facility=pool, search:object=hotel]).
dialogue(['プールは新しいですか。'], '新しい プールの ある ホテルを 探してください。', [1,2,3,4],
         [pool:condition=new, hotel:facility=pool, search:object=hotel]).
dialogue(['部屋は大きいほうがいいです。'], '大きな ベッドが ある 部屋に 泊まりたい。', [3,2,3,4],
         [room:size=large, room:equipment=bed, stay:lodged_at=room]).
dialogue(['ベッドが大きいとうれしいです。'], '大きな ベッドが ある 部屋に 泊まりたい。', [1,2,3,4],
         [bed:size=large, room:equipment=bed, stay:lodged_at=room]).
dialogue(['料金が安い部屋を探しています。'], '安い ホテルの 部屋を 予約してください。', [2,2,3],
         [room:price=cheap, room:part_of=hotel, reserve:object=room]).
dialogue(['安く泊まれるホテルを探しています。'], '安い ホテルの 部屋を 予約してください。', [1,2,3],
         [hotel:price=cheap, room:part_of=hotel, reserve:object=room]).
dialogue(['古い写真を見たいです。'], '古い 旅館の 写真を 見せてください。', [2,2,3],
         [photo:condition=old, photo:subject=inn, show:object=photo]).
dialogue(['その旅館は古いです。'], '古い 旅館の 写真を 見せてください。', [1,2,3],
         [inn:condition=old, photo:subject=inn, show:object=photo]).
dialogue(['朝食が2000円のホテルがあります。'], '2000円の 朝食が ある プランを お願いします。', [1,2,3,4],
         [breakfast:price=quantity(2000,yen), plan:board=breakfast, request:object=plan]).
dialogue(['プランの料金は2000円です。'], '2000円の 朝食が ある プランを お願いします。', [3,2,3,4],
         [plan:price=quantity(2000,yen), plan:board=breakfast, request:object=plan]).
dialogue(['メールで送ってもらえますか。'], 'メールで 予約した ホテルの 地図を 送ってください。', [4,2,3,4],
         [send:means=email, reserve:object=hotel, send:object=map]).
dialogue(['先週メールで予約しました。'], 'メールで 予約した ホテルの 地図を 送ってください。', [1,2,3,4],
         [reserve:means=email, reserve:object=hotel, send:object=map]).
dialogue(['2人で泊まりたいです。'], '2人で 食べられる レストランが ある ホテルに 泊まります。', [5,2,3,4,5],
         [stay:party_size=quantity(2,persons), eat:site=restaurant, hotel:facility=restaurant,
          stay:lodged_at=hotel]).
dialogue(['夕食を2人で食べたいです。'], '2人で 食べられる レストランが ある ホテルに 泊まります。', [1,2,3,4,5],
         [eat:party_size=quantity(2,persons), eat:site=restaurant, hotel:facility=restaurant,
          stay:lodged_at=hotel]).
dialogue(['ホテルは東京にあります。'], '東京の 駐車場が ある ホテルが いいです。', [3,2,3,4],
         [hotel:location=tokyo, hotel:facility=car_park, prefer:wanted=hotel]).
dialogue(['東京にある駐車場を使います。'], '東京の 駐車場が ある ホテルが いいです。', [1,2,3,4],
         [car_park:location=tokyo, hotel:facility=car_park, prefer:wanted=hotel]).
dialogue(['カフェは人気ですか。'], '人気の ペンションの カフェに 行きます。', [2,2,3],
         [cafe:reputation=popular, pension:facility=cafe, go:goal=cafe]).
dialogue(['人気のペンションを教えてください。'], '人気の ペンションの カフェに 行きます。', [1,2,3],
         [pension:reputation=popular, pension:facility=cafe, go:goal=cafe]).
dialogue(['プランの期間を教えてください。'], '3日の プランが いいです。', [1,2],
         [plan:plan_period=quantity(3,days), prefer:wanted=plan]).
dialogue(['日付はいつですか。'], '3日の プランが いいです。', [1,2],
         [plan:plan_date=quantity(3,day_of_month), prefer:wanted=plan]).
dialogue(['レストランは何階ですか。'], '高い レストランを 探しています。', [1,2],
         [restaurant:floor=high_up, search:object=restaurant]).
dialogue(['予算はいくらですか。'], '高い レストランを 探しています。', [1,2],
         [restaurant:price=expensive, search:object=restaurant]).
dialogue(['期間はどのぐらいですか。'], '3日間です。', [], [nil:period=quantity(3,days)]).
dialogue(['出発の時間を教えてください。'], '10時です。', [], [depart:departure_time=quantity(10,o_clock)]).
dialogue(['ツインの部屋を予約したい。'], '値段は 8000円です。', [1], [room:price=quantity(8000,yen)]).
dialogue(['温泉に入りたい。'], '場所は どこですか。', [1], [hot_spring:location=nil]).
dialogue(['ホテルまでバスで行きます。'], 'バスの 写真を 見せてください。', [1,2],
         [photo:subject=shuttle_bus, show:object=photo]).
dialogue(['部屋にバスがあります。'], 'バスの 写真を 見せてください。', [1,2],
         [photo:subject=bathtub, show:object=photo]).
dialogue(['7000円のホテルがいい。'], 'シングルで 泊まりたい。', [1], [stay:room_type=single]).
dialogue(['駅前にあるホテルはAホテルです。', '期間はどのぐらいですか。'], '駅前の ホテルに 3日間 泊まりたい。', [1,3,3],
         [hotel:location=station_front, stay:lodged_at=hotel, stay:stay_period=quantity(3,days)]).

% Single dialogues, in which the context is beside the point or misleading.

dialogue(['こんにちは。'], '海が 見える 旅館に 泊まりたいです。', [1,2,3],
         [be_visible:view=sea, be_visible:origin=inn, stay:lodged_at=inn]).
dialogue(['ご希望はありますか。'], '安くて 広い 部屋が 欲しいです。', [1,2,3],
         [room:price=cheap, room:size=large, want:wanted=room]).
dialogue(['ホテルを探しています。'], '駅から 遠い ホテルは 安いです。', [1,2,3],
         [far:landmark=station, hotel:distance=far, hotel:price=cheap]).
dialogue(['旅館を予約しました。'], '旅館に 大浴場は ありますか。', [2,2], [inn:facility=public_bath]).
dialogue(['料金は9000円です。'], 'カードで 支払います。', [1], [pay:means=card]).
dialogue(['ご予算はいくらですか。'], '5000円以内で 泊まれる 宿を 教えてください。', [1,2,3],
         [stay:stay_price=at_most(quantity(5000,yen)), stay:lodged_at=lodging,
          lodging:price=at_most(quantity(5000,yen)), tell:object=lodging]).
dialogue(['空港の近くに泊まります。'], '空港から 車で ホテルへ 行きます。', [3,3,3],
         [go:origin=airport, go:means=car, go:goal=hotel]).
dialogue(['夕食は和食です。'], '部屋で ゆっくり 夕食を 食べたい。', [3,3,3],
         [eat:site=room, eat:manner=leisurely, eat:object=dinner]).
dialogue(['静かな旅館を探しています。'], '静かな 露天風呂が ある 旅館は ありますか。', [1,2,3,4],
         [open_air_bath:atmosphere=quiet, inn:facility=open_air_bath]).
dialogue(['小さい部屋でいいです。'], '小さい 机の ある 部屋を お願いします。', [1,2,3,4],
         [desk:size=small, room:equipment=desk, request:object=room]).
dialogue(['部屋を予約しました。'], '部屋を 見てから プランを 変更します。', [1,3,3],
         [look_at:object=room, change:object=plan]).
dialogue(['どの部屋にしますか。'], '禁煙の ダブルルームを 2泊 予約します。', [1,3,3],
         [room:smoking=non_smoking, room:room_type=double, reserve:object=room,
          reserve:stay_period=quantity(2,nights)]).
dialogue(['ホテルにバーがあります。'], 'バーは 10階に あります。', [2,2], [bar:floor=quantity(10,storey)]).
dialogue(['部屋を探しています。'], 'テレビや 冷蔵庫の ある 部屋が いいです。', [1,2,3,4],
         [room:equipment=television, room:equipment=fridge, prefer:wanted=room]).
dialogue(['朝食付きのプランがあります。'], 'プランの 料金を 教えてください。', [1,2],
         [plan:price=nil, tell:object=price]).
dialogue(['大阪のホテルを予約しました。'], '週末に 家族で 大阪へ 行きます。', [3,3,3],
         [go:date=weekend, go:goal=osaka]).
dialogue(['何時に着きますか。'], '15時に ホテルに チェックインします。', [2,2],
         [arrive:arrival_time=quantity(15,o_clock), arrive:goal=hotel]).
dialogue(['旅館がいいです。'], '部屋が 広い 旅館を 京都で 探しています。', [1,2,4,4],
         [room:size=large, room:part_of=inn, search:object=inn, search:search_area=kyoto]).
dialogue(['いらっしゃいませ。'], '料金が 6000円の ホテルは ありますか。', [1,2,3], [hotel:price=quantity(6000,yen)]).
dialogue(['ホテルはどうですか。'], '駐車場は 無料です。', [1], [car_park:price=free]).
