% Dialogues that no weight, rule or word was tuned on. They are model-written and model-labelled.
%
% dialogue(Earlier, Utterance, Heads, Pairs): after the Earlier sentences, the Utterance has these
% bunsetsu, each but the last with this head (counted from 0), and means these pairs.

% The same utterance after two contexts.

dialogue(['京都にあるホテルを探しています。'], '京都の 写真が ある ホテルを 教えてください。', [3,2,3,4],
         [hotel:location=kyoto, photo:subject=hotel, tell:object=hotel]).
dialogue(['京都の写真を見たいです。'], '京都の 写真が ある ホテルを 教えてください。', [1,2,3,4],
         [photo:subject=kyoto, photo:subject=hotel, tell:object=hotel]).
dialogue(['静かなバーに行きたいです。'], '静かな ホテルの バーを 探しています。', [2,2,3],
         [bar:atmosphere=quiet, hotel:facility=bar, search:object=bar]).
dialogue(['ホテルは静かです。'], '静かな ホテルの バーを 探しています。', [1,2,3],
         [hotel:atmosphere=quiet, hotel:facility=bar, search:object=bar]).
dialogue(['部屋が広いといいのですが。'], '広い 旅館の 部屋に 泊まりたい。', [2,2,3],
         [room:size=large, room:part_of=inn, stay:lodged_at=room]).
dialogue(['大きな旅館が好きです。'], '広い 旅館の 部屋に 泊まりたい。', [1,2,3],
         [inn:size=large, room:part_of=inn, stay:lodged_at=room]).
dialogue(['予算が少ないので、安いプランを探しています。'], '安い 夕食の ある プランは ありますか。', [3,2,3,4],
         [plan:price=cheap, plan:board=dinner]).
dialogue(['夕食は安いほうがいいです。'], '安い 夕食の ある プランは ありますか。', [1,2,3,4],
         [dinner:price=cheap, plan:board=dinner]).
dialogue(['旅館は海辺にあります。'], '海辺の 露天風呂が ある 旅館を 予約したい。', [3,2,3,4],
         [inn:location=seaside, inn:facility=open_air_bath, reserve:object=inn]).
dialogue(['海辺にある露天風呂に入りたい。'], '海辺の 露天風呂が ある 旅館を 予約したい。', [1,2,3,4],
         [open_air_bath:location=seaside, inn:facility=open_air_bath, reserve:object=inn]).
dialogue(['部屋がきれいだとうれしいです。'], 'きれいな シャワーの ある 部屋を お願いします。', [3,2,3,4],
         [room:condition=clean, room:equipment=shower, request:object=room]).
dialogue(['シャワーはきれいですか。'], 'きれいな シャワーの ある 部屋を お願いします。', [1,2,3,4],
         [shower:condition=clean, room:equipment=shower, request:object=room]).
dialogue(['料金が9000円のプランがあります。'], '9000円の ホテルの プランを 予約します。', [2,2,3],
         [plan:price=quantity(9000,yen), plan:venue=hotel, reserve:object=plan]).
dialogue(['9000円で泊まれるホテルがあります。'], '9000円の ホテルの プランを 予約します。', [1,2,3],
         [hotel:price=quantity(9000,yen), plan:venue=hotel, reserve:object=plan]).
dialogue(['有名な温泉に入りたいです。'], '有名な 旅館の 温泉に 行きたい。', [2,2,3],
         [hot_spring:reputation=famous, inn:facility=hot_spring, go:goal=hot_spring]).
dialogue(['その旅館は有名です。'], '有名な 旅館の 温泉に 行きたい。', [1,2,3],
         [inn:reputation=famous, inn:facility=hot_spring, go:goal=hot_spring]).
dialogue(['市内にある売店で買いたい。'], '市内の 地図を 売っている 売店は どこですか。', [3,2,3,4],
         [shop:location=downtown, sell:object=map, sell:site=shop, shop:location=nil]).
dialogue(['市内の地図を見せてください。'], '市内の 地図を 売っている 売店は どこですか。', [1,2,3,4],
         [map:covered_area=downtown, sell:object=map, sell:site=shop, shop:location=nil]).
dialogue(['パンフレットは新しいですか。'], '新しい ペンションの パンフレットを 送ってください。', [2,2,3],
         [brochure:condition=new, brochure:subject=pension, send:object=brochure]).
dialogue(['ペンションが新しくなりました。', '新しいペンションは人気です。'],
         '新しい ペンションの パンフレットを 送ってください。', [1,2,3],
         [pension:condition=new, brochure:subject=pension, send:object=brochure]).
dialogue(['電話でキャンセルできますか。'], '電話で 予約した 部屋を キャンセルしたい。', [3,2,3],
         [cancel:means=telephone, reserve:object=room, cancel:object=room]).
dialogue(['昨日、電話で予約しました。'], '電話で 予約した 部屋を キャンセルしたい。', [1,2,3],
         [reserve:means=telephone, reserve:object=room, cancel:object=room]).
dialogue(['4人で泊まります。'], '4人で 入れる 温泉が ある 宿に 泊まりたい。', [5,2,3,4,5],
         [stay:party_size=quantity(4,persons), enter:goal=hot_spring, lodging:facility=hot_spring,
          stay:lodged_at=lodging]).
dialogue(['温泉に4人で入りたいです。'], '4人で 入れる 温泉が ある 宿に 泊まりたい。', [1,2,3,4,5],
         [enter:party_size=quantity(4,persons), enter:goal=hot_spring, lodging:facility=hot_spring,
          stay:lodged_at=lodging]).
dialogue(['宿泊の日程はいつですか。'], '5日で お願いします。', [1],
         [request:stay_date=quantity(5,day_of_month)]).
dialogue(['宿泊の期間はどのくらいですか。'], '5日で お願いします。', [1],
         [request:stay_period=quantity(5,days)]).
dialogue(['部屋は何階がいいですか。', '最上階の部屋もあります。'], '高い 部屋が いいです。', [1,2],
         [room:floor=high_up, prefer:wanted=room]).
dialogue(['部屋の料金はいくらがいいですか。'], '高い 部屋が いいです。', [1,2],
         [room:price=expensive, prefer:wanted=room]).
dialogue(['駅からバスで行きたいです。'], 'バスを 使いたいです。', [1], [use:object=shuttle_bus]).
dialogue(['バスのある部屋にしてください。'], 'バスを 使いたいです。', [1], [use:object=bathtub]).
dialogue(['朝食の時間は何時ですか。'], '8時です。', [], [breakfast:meal_time=quantity(8,o_clock)]).
dialogue(['到着の時間は何時ですか。'], '8時です。', [], [arrive:arrival_time=quantity(8,o_clock)]).
dialogue(['駐車場を使いたいです。'], '料金は いくらですか。', [1], [car_park:price=nil]).
dialogue(['夕食をお願いします。'], '料金は いくらですか。', [1], [dinner:price=nil]).
dialogue(['和風の部屋が好きです。'], '和風の ホテルの 部屋を 見せてください。', [2,2,3],
         [room:style=japanese_style, room:part_of=hotel, show:object=room]).
dialogue(['和風のホテルが好きです。'], '和風の ホテルの 部屋を 見せてください。', [1,2,3],
         [hotel:style=japanese_style, room:part_of=hotel, show:object=room]).

% Single dialogues, in which the context is beside the point or misleading.

dialogue(['いらっしゃいませ。'], '大阪の ビジネスホテルに 2泊 泊まりたいです。', [1,3,3],
         [business_hotel:location=osaka, stay:lodged_at=business_hotel, stay:stay_period=quantity(2,nights)]).
dialogue(['どんな部屋がいいですか。'], '夜景が 見える 部屋が いいです。', [1,2,3],
         [be_visible:view=night_view, be_visible:origin=room, room:view=night_view, prefer:wanted=room]).
dialogue(['東京のホテルを探しています。'], '空港に 近い ホテルは ありますか。', [1,2,3],
         [near:landmark=airport, hotel:distance=near]).
dialogue(['ツインの部屋があります。'], 'その 部屋に 冷蔵庫は ありますか。', [1,3,3], [room:equipment=fridge]).
dialogue(['お支払いはどうなさいますか。'], '現金で 料金を 払います。', [2,2],
         [pay:means=cash, pay:object=price]).
dialogue(['ご予算を教えてください。'], '1万円以下の 旅館を 探しています。', [1,2],
         [inn:price=at_most(quantity(10000,yen)), search:object=inn]).
dialogue(['郊外のホテルに泊まります。'], 'ホテルまで タクシーで 行きます。', [2,2],
         [go:goal=hotel, go:means=taxi]).
dialogue(['朝食はバイキングです。'], 'レストランで 7時に 朝食を 食べたい。', [3,3,3],
         [eat:site=restaurant, eat:meal_time=quantity(7,o_clock), eat:object=breakfast]).
dialogue(['安いホテルを探しています。'], '安い 駐車場が ある ホテルが いいです。', [1,2,3,4],
         [car_park:price=cheap, hotel:facility=car_park, prefer:wanted=hotel]).
dialogue(['広い部屋がいいです。'], '大きい テレビの ある 部屋は ありますか。', [1,2,3,4],
         [television:size=large, room:equipment=television]).
dialogue(['ホテルに泊まりたいです。'], 'ホテルに 着いてから 部屋で 休みたい。', [1,3,3],
         [arrive:goal=hotel, rest:site=room]).
dialogue(['ご希望をどうぞ。'], '静かで きれいな 民宿を 教えてください。', [1,2,3],
         [guest_house:atmosphere=quiet, guest_house:condition=clean, tell:object=guest_house]).
dialogue(['プランが二つあります。'], '朝食付きの プランを 3名で 予約します。', [1,3,3],
         [plan:board=breakfast, reserve:object=plan, reserve:party_size=quantity(3,persons)]).
dialogue(['ホテルにジムがあります。'], 'プールは 地下に あります。', [2,2], [pool:floor=basement]).
dialogue(['禁煙の部屋を予約しました。'], 'メールで 予約を 変更できますか。', [2,2],
         [change:means=email, change:object=reserve]).
dialogue(['浜松に出張します。'], 'サウナと プールが ある ホテルを 探しています。', [1,2,3,4],
         [hotel:facility=sauna, hotel:facility=pool, search:object=hotel]).
dialogue(['駅前のホテルがおすすめです。'], 'その ホテルの 料金は 8500円です。', [1,2,3],
         [hotel:price=quantity(8500,yen)]).
dialogue(['京都の旅館を予約しました。'], '明日 電車で 京都に 行きます。', [3,3,3],
         [go:date=tomorrow, go:means=train, go:goal=kyoto]).
