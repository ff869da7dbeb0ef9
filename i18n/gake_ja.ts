<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja">
<context>
  <name>gake</name>
  <message>
    <source>The new DEM does not cover this section, or cannot measure it. It stays as it was.</source>
    <translation>この測線は新しいDEMの範囲外か、計測できません。元のまま残します。</translation>
  </message>
  <message>
    <source>It had no result before, so no change can be told.</source>
    <translation>以前の結果がないため、変化は判定できません。</translation>
  </message>
  <message>
    <source>The slope goes on past an end that was kept. Only the earlier DEM can show whether it did before.</source>
    <translation>保持した下端・上端の先へ斜面が続いています。以前からそうであったかは、元のDEMがないと判定できません。</translation>
  </message>
  <message>
    <source>The ground has changed under ends or values that were kept, so H and the zones may be too small. Survey it again, or reset the section.</source>
    <translation>保持した下端・上端や実測値の位置で地形が変化しており、Hと区域が過小のおそれがあります。再測量するか、測線をリセットしてください。</translation>
  </message>
  <message>
    <source>The ground has changed near this section, where none measures it. Add a section there.</source>
    <translation>この測線の近くの、測線のない場所で地形が変化しています。そこに測線を追加してください。</translation>
  </message>
  <message>
    <source>Its hand-set ends, given lines and surveyed values are kept.</source>
    <translation>手動の下端・上端、指定した線、実測値は保持しています。</translation>
  </message>
  <message>
    <source>Red is compared without the catch wall, which must be checked on the new ground.</source>
    <translation>特別警戒区域は待受け擁壁なしで比較しています。擁壁は新しい地形で照査し直してください。</translation>
  </message>
  <message>
    <source>The mass touches ground that the DEM lacks, so it has no Fs.</source>
    <translation>土塊がDEMの欠測部に接しているため、安全率は求められません。</translation>
  </message>
  <message>
    <source>The slip surface is unknown under a part of the mass, so it has no Fs.</source>
    <translation>土塊の一部ですべり面が不明なため、安全率は求められません。</translation>
  </message>
  <message>
    <source>The water table's raster does not cover the mass. Where it is dry, give a low height.</source>
    <translation>地下水位のラスタが土塊を覆っていません。地下水がない範囲には低い標高を与えてください。</translation>
  </message>
  <message>
    <source>The DEM's edge cuts the mass. Fs and the volume are those of the part on the DEM, with no force on the cut; the whole may be weaker.</source>
    <translation>土塊がDEMの端で切れています。安全率と土量はDEM内の部分の値で、切り口の力は見込んでいません。全体の安全率はこれより低いおそれがあります。</translation>
  </message>
  <message>
    <source>The slip surface ends under the ground. Fs and the volume are those of the part over it, with no force on the cut; the whole may be weaker.</source>
    <translation>すべり面が地中で途切れています。安全率と土量はすべり面がある部分の値で、切り口の力は見込んでいません。全体の安全率はこれより低いおそれがあります。</translation>
  </message>
  <message>
    <source>The slip surface is not under the ground here.</source>
    <translation>ここではすべり面が地表より下にありません。</translation>
  </message>
  <message>
    <source>The base is too steep for this method (m is under 0.2). See the other methods' values.</source>
    <translation>すべり面が急すぎて、この解析法は使えません（mが0.2未満）。他の解析法の値を参照してください。</translation>
  </message>
  <message>
    <source>Nothing drives this mass, so it has no Fs.</source>
    <translation>この土塊には滑動力が働かないため、安全率はありません。</translation>
  </message>
  <message>
    <source>The ground is above the sphere's centre, so the mass ends in an open vertical crack.</source>
    <translation>地表が球の中心より高いため、土塊の端は開口した鉛直の亀裂として扱います。</translation>
  </message>
  <message>
    <source>The sphere cuts several pieces, of which this is the weakest.</source>
    <translation>球は複数の土塊を切り取ります。これはそのうち安全率が最も低いものです。</translation>
  </message>
  <message>
    <source>In the earthquake the mass is weakest in another direction than its weight drives it.</source>
    <translation>地震時には、自重で滑る方向とは別の方向で安全率が最も低くなります。</translation>
  </message>
  <message>
    <source>The slip is not round, so Bishop's value rests on an assumed axis. Prefer Janbu's.</source>
    <translation>すべり面が回転面でないため、ビショップ法の値は仮定した回転軸によります。ヤンブ法の値を優先してください。</translation>
  </message>
  <message>
    <source>Where the water table is above the ground, it is held there.</source>
    <translation>地下水位が地表より高い所では、水位を地表面としました。</translation>
  </message>
  <message>
    <source>A part of the slope is at or beside unknown ground, where weaker masses may be missed.</source>
    <translation>斜面の一部が地形の不明な範囲かその近くにあり、より危険な土塊を見落とすおそれがあります。</translation>
  </message>
  <message>
    <source>A part of the slope is steeper than 60°, where spheres fit badly. Check it on sections.</source>
    <translation>斜面の一部は60°より急で、球面すべりが適合しません。断面で照査してください。</translation>
  </message>
  <message>
    <source>The DEM's cells are too coarse for the least volume, so Fs may be too high.</source>
    <translation>最小土量に対してDEMのセルが粗いため、安全率が過大なおそれがあります。</translation>
  </message>
  <message>
    <source>The slope goes on beneath the toe, or a step there would have joined it; that part is not counted.</source>
    <translation>下端より下にも斜面が続くか、一体となる段があります。その部分は含めていません。</translation>
  </message>
  <message>
    <source>The slope goes on above the site's crest; that part is not counted.</source>
    <translation>箇所の上端より上にも斜面が続きます。その部分は含めていません。</translation>
  </message>
  <message>
    <source>The slope goes on above the crest line that was given, so H and the zones may be too small.</source>
    <translation>指定した上端線より上にも斜面が続くため、H と区域が過小のおそれがあります。</translation>
  </message>
  <message>
    <source>The section crosses a steep slope that its toe and crest lines leave without a zone.</source>
    <translation>測線が横切る急傾斜地に、下端線・上端線の外になるなどして区域のないものがあります。</translation>
  </message>
  <message>
    <source>The crest line is not above the toe line here, so neither is used.</source>
    <translation>ここでは上端線が下端線より上にないため、どちらも使っていません。</translation>
  </message>
  <message>
    <source>The toe or crest line's own height is over 3 m from the DEM's; check its datum.</source>
    <translation>下端線または上端線の標高が DEM と 3 m を超えて異なります。標高の基準を確認してください。</translation>
  </message>
  <message>
    <source>The section was moved off the toe or crest line that was given; that end was found on the DEM.</source>
    <translation>測線が指定の下端線または上端線から動かされたため、その端は DEM から求めました。</translation>
  </message>
  <message>
    <source>The section keeps an end of its own, which is not on the toe or crest line that it crosses.</source>
    <translation>測線は独自の端を保っており、その端は交差する下端線または上端線の上にありません。</translation>
  </message>
  <message>
    <source>No toe line crosses the section, so its toe comes from its own profile or row.</source>
    <translation>測線と交差する下端線がないため、下端は測線自身の断面または記録によります。</translation>
  </message>
  <message>
    <source>No crest line crosses the section, so its crest comes from its own profile or row.</source>
    <translation>測線と交差する上端線がないため、上端は測線自身の断面または記録によります。</translation>
  </message>
  <message>
    <source>The toe's elevation is that of the toe line.</source>
    <translation>下端の標高は下端線の値です。</translation>
  </message>
  <message>
    <source>The crest's elevation is that of the crest line.</source>
    <translation>上端の標高は上端線の値です。</translation>
  </message>
  <message>
    <source>The fill runs off a DEM or into nodata; its size is a minimum.</source>
    <translation>盛土がDEMの範囲外または欠測部に続いています。規模は下限値です。</translation>
  </message>
  <message>
    <source>The outline was edited after W, D, L and θ were measured. Give it to “Find fills from two DEMs” as OUTLINES.</source>
    <translation>W・D・L・θ の計測後に盛土の範囲が編集されています。「2時期のDEMから盛土を抽出」の OUTLINES に指定して計測し直してください。</translation>
  </message>
  <message>
    <source>Branching fill</source>
    <translation>枝分かれした盛土</translation>
  </message>
  <message>
    <source>The fill branches, so one W, D and L describe it poorly. Find the fills again with SPLIT.</source>
    <translation>盛土が枝分かれしているため、1組の W・D・L では表せません。SPLIT を有効にして抽出し直してください。</translation>
  </message>
  <message>
    <source>Within the DEMs' error</source>
    <translation>DEMの誤差の範囲内</translation>
  </message>
  <message>
    <source>The fill is not much thicker than the scatter between the two DEMs.</source>
    <translation>盛土厚が2時期のDEMの誤差と大差ありません。</translation>
  </message>
  <message>
    <source>The old DEM was aligned to the new one first.</source>
    <translation>造成前のDEMを造成後のDEMに位置合わせしてから計測しました。</translation>
  </message>
  <message>
    <source>No valley sides</source>
    <translation>側方の拘束なし</translation>
  </message>
  <message>
    <source>The old ground does not hold this fill at its sides. Judge it by Fs without the sides, or by slices.</source>
    <translation>この盛土は側方を地山に拘束されていません（腹付け型など）。側方抵抗なしの安全率か、分割法で評価してください。</translation>
  </message>
  <message>
    <source>May be a large fill</source>
    <translation>大規模盛土の可能性あり</translation>
  </message>
  <message>
    <source>It misses the legal size of a large fill by less than the DEMs can tell. Survey its area, its height and the original slope.</source>
    <translation>大規模盛土造成地の要件との差が DEM の誤差の範囲内です。面積、盛土高、原地盤の勾配を測量で確認してください。</translation>
  </message>
  <message>
    <source>A reach of the fill is weaker than the whole, and its Fs is given. To judge by W, D and θ alone, clear the field reaches.</source>
    <translation>盛土全体より危険な区間があるため、その区間の安全率を示しています。W、D、θ だけで判定するには、フィールド reaches を空にしてください。</translation>
  </message>
  <message>
    <source>The field reaches cannot be read. Find the fills again, or clear it.</source>
    <translation>フィールド reaches を読み取れません。盛土を抽出し直すか、このフィールドを空にしてください。</translation>
  </message>
  <message>
    <source>No fill</source>
    <translation>盛土なし</translation>
  </message>
  <message>
    <source>The DEMs show no fill in this outline, or it is too small for them.</source>
    <translation>この範囲にはDEMの差分に盛土が現れないか、範囲がDEMに対して小さすぎます。</translation>
  </message>
  <message>
    <source>On a level base nothing drives the fill but an earthquake.</source>
    <translation>底面が水平のため、常時の滑動力はありません。</translation>
  </message>
  <message>
    <source>No water level was given, so the fill is taken to be dry.</source>
    <translation>水位の指定がないため、地下水なしとして計算しました。</translation>
  </message>
  <message>
    <source>The water level is above the surface of the fill.</source>
    <translation>水位が盛土の表面より高くなっています。</translation>
  </message>
  <message>
    <source>Depends on the reading</source>
    <translation>解釈により異なる</translation>
  </message>
  <message>
    <source>No cliff as this ordinance defines one.</source>
    <translation>この条例のがけに該当しません。</translation>
  </message>
  <message>
    <source>Only just not a cliff as this ordinance defines one; measure it on site.</source>
    <translation>この条例のがけの要件をわずかに下回ります。現地で実測してください。</translation>
  </message>
  <message>
    <source>If H is measured to the highest ground above a 1-in-2 line from the toe, more land is restricted. Ask the building authority.</source>
    <translation>下端を通る2分の1勾配の斜線を超える部分の最高部までをがけ高とすると、規制範囲は広がります。特定行政庁に確認してください。</translation>
  </message>
  <message>
    <source>The lower part alone would restrict more land than the whole cliff. Ask the building authority.</source>
    <translation>下部だけをがけとみると、一体のがけとした場合より規制範囲が広がります。特定行政庁に確認してください。</translation>
  </message>
  <message>
    <source>By a stricter reading, or if a bank just under the limits is a cliff, it is on restricted land. Ask the building authority.</source>
    <translation>厳しい解釈をとる場合や、要件をわずかに下回る斜面ががけに該当する場合は、規制範囲内になります。特定行政庁に確認してください。</translation>
  </message>
  <message>
    <source>The DEM ends where a further step would still be part of this cliff; H is a minimum.</source>
    <translation>上に続くがけがあれば一体とみなされる範囲でDEMが途切れています。H は最小値です。</translation>
  </message>
  <message>
    <source>A single point was checked; the building's walls may be nearer.</source>
    <translation>1点だけで判定しました。外壁はこれよりがけに近いことがあります。</translation>
  </message>
  <message>
    <source>The line stops short of a cliff</source>
    <translation>測線ががけに届いていない</translation>
  </message>
  <message>
    <source>A cliff beyond the end of this line restricts land on it, and is not drawn. Lengthen the line across that cliff.</source>
    <translation>この測線の先にあるがけの規制範囲が測線上に及んでいますが、作図されていません。そのがけを横切るまで測線を延ばしてください。</translation>
  </message>
  <message>
    <source>The stricter of two readings is used.</source>
    <translation>2通りの解釈のうち厳しい方を用いました。</translation>
  </message>
  <message>
    <source>The DEM is too coarse to show the lowest cliffs; check on site.</source>
    <translation>DEMが粗いため、低いがけは表現されません。現地で確認してください。</translation>
  </message>
  <message>
    <source>It is within the DEM's error of the limit; measure it on site.</source>
    <translation>規制範囲の境界との差がDEMの誤差の範囲内です。現地で実測してください。</translation>
  </message>
  <message>
    <source>No restriction was found, but the DEM is too coarse to show the lowest cliffs.</source>
    <translation>規制範囲には入りませんでしたが、DEMが粗く、低いがけの有無は分かりません。</translation>
  </message>
  <message>
    <source>No restriction was found, but the DEM ends nearby or a cliff runs off it.</source>
    <translation>規制範囲には入りませんでしたが、近くでDEMが途切れているか、がけがDEMの範囲外に続いています。</translation>
  </message>
  <message>
    <source>A section without neighbours is drawn 10 m wide.</source>
    <translation>隣の測線がない測線は、幅 10 m で作図しました。</translation>
  </message>
  <message>
    <source>Debris leaves the data</source>
    <translation>土石等がデータの範囲外へ</translation>
  </message>
  <message>
    <source>Debris starts on or runs into unknown ground, so it may go farther. The reach is a minimum; use a DEM that covers more.</source>
    <translation>土石等の発生位置または経路に標高不明の箇所があり、さらに先へ達するおそれがあります。到達範囲は最小値です。より広いDEMを使ってください。</translation>
  </message>
  <message>
    <source>A wall stops debris here. It is taken to hold, and never to be overtopped.</source>
    <translation>擁壁が土石等を止めています。擁壁は壊れず、越流もしないものとしています。</translation>
  </message>
  <message>
    <source>The slide had not come to rest when its time was up, so it may go farther.</source>
    <translation>計算時間内に土石等が停止しなかったため、さらに先へ達するおそれがあります。</translation>
  </message>
  <message>
    <source>Over a tenth of the volume stays on gentle ground where it was laid, so the slide is smaller than V.</source>
    <translation>土量の 1 割超が、置いた場所の緩斜面に残るため、崩壊の規模は V より小さくなっています。</translation>
  </message>
  <message>
    <source>Most of the slide comes to rest above the toe, as on a bench. One that starts lower may go farther.</source>
    <translation>崩壊土の大半が小段など下端より上で止まります。より下方で発生する崩壊は、さらに先へ達するおそれがあります。</translation>
  </message>
  <message>
    <source>The face is too short for a slab of hsm, so the same volume starts thicker.</source>
    <translation>斜面が短く厚さ hsm では収まらないため、同じ土量をより厚くして発生させています。</translation>
  </message>
  <message>
    <source>Debris could not be followed near here, so whether it arrives is not known.</source>
    <translation>この付近で土石等を追跡できなかったため、到達するかどうかは不明です。</translation>
  </message>
  <message>
    <source>Offered for exclusion</source>
    <translation>除外の候補</translation>
  </message>
  <message>
    <source>The terrain seems to bar debris from this land. See it on site before you exclude it.</source>
    <translation>地形からみて土石等が到達しないと考えられる土地です。除外する前に現地で確認してください。</translation>
  </message>
  <message>
    <source>Computed</source>
    <translation>計算済み</translation>
  </message>
  <message>
    <source>Unusable input</source>
    <translation>入力値が不正</translation>
  </message>
  <message>
    <source>Out of date</source>
    <translation>要再計算</translation>
  </message>
  <message>
    <source>Out of date: the line was moved after H and θu were measured. Measure it again.</source>
    <translation>要再計算：H と θu の計測後に測線が動かされています。計測し直してください。</translation>
  </message>
  <message>
    <source>Out of date: an input was edited after this was computed. Run it again.</source>
    <translation>要再計算：計算後に入力値が変更されています。実行し直してください。</translation>
  </message>
  <message>
    <source>Out of date: the sections have changed since this zone was drawn.</source>
    <translation>要再計算：この区域の作図後に測線が変更されています。</translation>
  </message>
  <message>
    <source>Implausible heights</source>
    <translation>標高が不自然</translation>
  </message>
  <message>
    <source>The DEM is steeper than any land. Check that its heights are in metres, and its nodata.</source>
    <translation>DEM が実際の地形ではありえないほど急です。標高の単位がメートルであることと、欠測値の設定を確認してください。</translation>
  </message>
  <message>
    <source>Cut short by the data</source>
    <translation>データ範囲で途切れ</translation>
  </message>
  <message>
    <source>The slope runs off the DEM or survey, or into nodata; H and the zones are a minimum.</source>
    <translation>斜面がDEM・実測の範囲外または欠測部に続いています。H と区域は最小値です。</translation>
  </message>
  <message>
    <source>Edited by hand</source>
    <translation>手入力で変更</translation>
  </message>
  <message>
    <source>H or θu was typed over after measuring, and no longer fits the line.</source>
    <translation>計測後に H または θu が書き換えられ、測線と一致しません。</translation>
  </message>
  <message>
    <source>Part of the line is off the DEM.</source>
    <translation>線の一部がDEMの範囲外です。</translation>
  </message>
  <message>
    <source>Survey and line disagree</source>
    <translation>実測値と測線が不一致</translation>
  </message>
  <message>
    <source>The surveyed H and θu put the crest over 1 m beyond the line's end, so the zones above it are too small. Move the crest.</source>
    <translation>実測の H と θu による上端が測線の端より1m以上奥にあり、上端側の区域が過小です。上端を移動してください。</translation>
  </message>
  <message>
    <source>Other DEM</source>
    <translation>別のDEM</translation>
  </message>
  <message>
    <source>Measured on another DEM than the one in use; measure it again.</source>
    <translation>使用中とは別のDEMで計測されています。再計測してください。</translation>
  </message>
  <message>
    <source>The geometry is missing or has no length.</source>
    <translation>ジオメトリがないか、長さが0です。</translation>
  </message>
  <message>
    <source>The line is too long; check its CRS.</source>
    <translation>線が長すぎます。座標参照系を確認してください。</translation>
  </message>
  <message>
    <source>The line is closed; a section needs two ends.</source>
    <translation>線が閉じています。測線には始点と終点が必要です。</translation>
  </message>
  <message>
    <source>The cross-section needs two or more points, each with a height and a distance from one origin, and no overhang.</source>
    <translation>横断には、起点からの追加距離と高さを持つ点が2点以上必要です。オーバーハングは扱えません。</translation>
  </message>
  <message>
    <source>Ground unknown</source>
    <translation>地形データなし</translation>
  </message>
  <message>
    <source>Off the DEM or in nodata, so the ground here is unknown.</source>
    <translation>DEMの範囲外または欠測のため、地形が不明です。</translation>
  </message>
  <message>
    <source>Not a steep slope</source>
    <translation>急傾斜地に該当せず</translation>
  </message>
  <message>
    <source>No steep slope (30° and 5 m or more).</source>
    <translation>急傾斜地（30°以上かつ5m以上）に該当しません。</translation>
  </message>
  <message>
    <source>Borderline slope</source>
    <translation>要件に近い斜面</translation>
  </message>
  <message>
    <source>At least 25° and 4 m, but this DEM does not show it to be steep; check it on site.</source>
    <translation>25°以上かつ4m以上ですが、このDEMでは急傾斜地と判定できません。現地で確認してください。</translation>
  </message>
  <message>
    <source>A zone's distance was typed over, and is not what the formulas give.</source>
    <translation>区域の距離が書き換えられ、告示式の値と異なります。</translation>
  </message>
  <message>
    <source>Red reaches the edge of yellow</source>
    <translation>レッドがイエローの端に到達</translation>
  </message>
  <message>
    <source>Fsm never falls to P1 at this θd; red reaches the edge of yellow.</source>
    <translation>この θd では Fsm が P1 まで下がらないため、特別警戒区域を警戒区域の端までとしました。</translation>
  </message>
  <message>
    <source>Steeper than 75°</source>
    <translation>傾斜度75°超</translation>
  </message>
  <message>
    <source>θu is over 75°, where the formula gives little Fsm; check it on site.</source>
    <translation>θu が75°を超え、告示式の Fsm が小さく出る範囲です。現地で確認してください。</translation>
  </message>
  <message>
    <source>Capacity at its minimum</source>
    <translation>耐力は最小値</translation>
  </message>
  <message>
    <source>The debris is so deep that P1 or W1 is held at its minimum.</source>
    <translation>土石等の高さが大きいため、P1 または W1 を最小値に固定しました。</translation>
  </message>
  <message>
    <source>H, θu or the soil had been edited, so the forces were recomputed.</source>
    <translation>H、θu または土質定数が変更されていたため、力を再計算しました。</translation>
  </message>
  <message>
    <source>The slope was followed past the end of the line.</source>
    <translation>斜面が測線の外まで続くため、測線を延長して計測しました。</translation>
  </message>
  <message>
    <source>Steps were joined into one slope.</source>
    <translation>階段状の斜面を一連の斜面としました。</translation>
  </message>
  <message>
    <source>The section crosses another.</source>
    <translation>他の測線と交差しています。</translation>
  </message>
  <message>
    <source>H must be a number above 0 and up to 4,000 m.</source>
    <translation>H は0より大きく4,000m以下の数値にしてください。</translation>
  </message>
  <message>
    <source>θu must be a number above 0° and below 90°.</source>
    <translation>θu は0°より大きく90°未満の数値にしてください。</translation>
  </message>
  <message>
    <source>X must be a number from 0 to 100,000 m.</source>
    <translation>X は0～100,000mの数値にしてください。</translation>
  </message>
  <message>
    <source>The soil preset is unknown.</source>
    <translation>該当する土質プリセットがありません。</translation>
  </message>
  <message>
    <source>X is empty, so the forces are those at the toe.</source>
    <translation>X が空欄のため、下端での力を示します。</translation>
  </message>
  <message>
    <source>The line had been moved by hand; its ends are kept as toe and crest.</source>
    <translation>測線が手で動かされていたため、その両端を下端・上端としました。</translation>
  </message>
  <message>
    <source>The line had been moved; toe and crest were found afresh.</source>
    <translation>測線が動かされていたため、下端・上端を求め直しました。</translation>
  </message>
  <message>
    <source>The H or θu that the row came with was replaced by the measured one. To keep it, give it as a surveyed value.</source>
    <translation>入力されていた H または θu は計測値に置き換えました。入力値を使う場合は実測値として与えてください。</translation>
  </message>
  <message>
    <source>The heights are the DEM's, not the line's own.</source>
    <translation>高さは測線のZ値ではなくDEMによります。</translation>
  </message>
  <message>
    <source>The line has left its surveyed cross-section, which is not used.</source>
    <translation>測線が実測横断の位置から外れたため、実測横断は使っていません。</translation>
  </message>
  <message>
    <source>At the largest volume</source>
    <translation>体積が上限</translation>
  </message>
  <message>
    <source>The mass is as large as the search allows, so a larger one may be weaker.</source>
    <translation>土塊の体積が探索の上限にあります。より大きな土塊のほうが危険な可能性があります。</translation>
  </message>
  <message>
    <source>At the least volume</source>
    <translation>体積が下限</translation>
  </message>
  <message>
    <source>The mass is as small as the search allows, so a smaller one may be weaker.</source>
    <translation>土塊の体積が探索の下限にあります。より小さな土塊のほうが危険な可能性があります。</translation>
  </message>
  <message>
    <source>Beside unknown ground</source>
    <translation>不明な地形に接する</translation>
  </message>
  <message>
    <source>The mass ends where the ground or the soil is unknown; one that goes on may be weaker.</source>
    <translation>土塊が地形または土質の不明な場所に接しています。その先に続く土塊のほうが危険な可能性があります。</translation>
  </message>
  <message>
    <source>The slip runs on the rock. Its rim makes it read safer than in 2D, so a strength that was back-calculated in 2D is unsafe here.</source>
    <translation>すべり面は基盤岩上を通ります。周縁の抵抗で2次元より安全率が高くなるため、2次元で逆算した強度を使うと危険側になります。</translation>
  </message>
  <message>
    <source>The soil may be deeper</source>
    <translation>表層はさらに厚い可能性</translation>
  </message>
  <message>
    <source>A log nearby ends above bedrock, so the soil may be deeper and Fs lower.</source>
    <translation>近くの貫入試験が基岩に達していないため、表層はさらに厚く、安全率はさらに低い可能性があります。</translation>
  </message>
  <message>
    <source>Bedrock not reached</source>
    <translation>基盤に未到達</translation>
  </message>
  <message>
    <source>The log ends above bedrock.</source>
    <translation>基岩に達する前に試験が終わっています。</translation>
  </message>
  <message>
    <source>The log has a depth or Nd that is no number, or a depth twice.</source>
    <translation>深さまたはNd値に数値でないものがあるか、同じ深さが重複しています。</translation>
  </message>
  <message>
    <source>The log is deeper than 30 m, or has over 5 m between readings. Give depths below the surface, and state a unit other than metres in the header, as in depth (cm).</source>
    <translation>深さが 30 m を超えるか、測定間隔が 5 m を超えています。地表からの深さを入力し、単位が m 以外なら「深さ(cm)」のように見出しに記してください。</translation>
  </message>
  <message>
    <source>The layer of points has no point with this name.</source>
    <translation>この名前の地点がポイントレイヤにありません。</translation>
  </message>
  <message>
    <source>Nd falls again within layer II, as in old slide debris or along a water path.</source>
    <translation>II層の途中でNd値が低下しています。崩積土や水みちの可能性があります。</translation>
  </message>
  <message>
    <source>Some values were interpolated from the test points.</source>
    <translation>一部の値は試験地点から内挿しました。</translation>
  </message>
  <message>
    <source>The nearest test point is over 30 m away.</source>
    <translation>最寄りの試験地点から30 m以上離れています。</translation>
  </message>
  <message>
    <source>Cannot fail</source>
    <translation>崩壊しない</translation>
  </message>
  <message>
    <source>No water level makes this slope fail.</source>
    <translation>地下水位によらず崩壊しません。</translation>
  </message>
  <message>
    <source>Level ground</source>
    <translation>平坦地</translation>
  </message>
  <message>
    <source>The ground on this line is level.</source>
    <translation>この線上の地盤は平坦です。</translation>
  </message>
  <message>
    <source>Give a water depth or ru, not both.</source>
    <translation>地下水位の深さと ru は、どちらか一方を指定してください。</translation>
  </message>
  <message>
    <source>Without a soil depth there is no Fs.</source>
    <translation>土層厚がないため、安全率は求められません。</translation>
  </message>
  <message>
    <source>It stands even with water at the surface.</source>
    <translation>地下水位が地表に達しても崩壊しません。</translation>
  </message>
  <message>
    <source>The water table is not known, and is taken at the surface.</source>
    <translation>地下水位が不明のため、地表面にあるものとしました。</translation>
  </message>
  <message>
    <source>Too steep for the model</source>
    <translation>適用範囲外の急ながけ</translation>
  </message>
  <message>
    <source>The infinite slope does not hold above 60°. Check this place on a section.</source>
    <translation>60°を超える斜面に無限長斜面の式は適用できません。測線で安定計算をしてください。</translation>
  </message>
  <message>
    <source>The formulas would rise again at this angle, so they are held at their minimum.</source>
    <translation>この傾斜では式の値が再び増加するため、最小値で頭打ちにしました。</translation>
  </message>
  <message>
    <source>The water in the crack is deeper than the crack.</source>
    <translation>亀裂内の水深が亀裂の深さを超えています。</translation>
  </message>
  <message>
    <source>No strength fits</source>
    <translation>逆算の解なし</translation>
  </message>
  <message>
    <source>No value of this strength gives the assumed present Fs. Solve for the other one, for both, or in another layer.</source>
    <translation>この強度定数では仮定した現状安全率になりません。もう一方の定数、両方、または別の層を逆算してください。</translation>
  </message>
  <message>
    <source>The model has no layer of the number to back-calculate.</source>
    <translation>逆算する番号の層がモデルにありません。</translation>
  </message>
  <message>
    <source>Without the crack</source>
    <translation>亀裂は未考慮</translation>
  </message>
  <message>
    <source>Strength reduction leaves out the tension crack and its water, so Fs may be too high.</source>
    <translation>せん断強度低減法は引張亀裂とその水圧を考慮しないため、安全率が過大な可能性があります。</translation>
  </message>
  <message>
    <source>Strength reduction finds its own surface; the given one is not used.</source>
    <translation>せん断強度低減法はすべり面を自ら求めるため、指定のすべり面は使いません。</translation>
  </message>
  <message>
    <source>A non-circular surface governs, by a method that balances the forces.</source>
    <translation>非円弧すべりで決まるため、力のつり合いを満たす方法で計算しました。</translation>
  </message>
  <message>
    <source>A non-circular surface has a lower Fs (fs_wedge), within 3 % of this circle's.</source>
    <translation>この円弧より安全率の低い非円弧すべり面があります（fs_wedge、差は3%以内）。</translation>
  </message>
  <message>
    <source>The restraining force is that of a non-circular surface.</source>
    <translation>必要抑止力は非円弧すべり面の値です。</translation>
  </message>
  <message>
    <source>Spencer's method has no sound solution on it, so Janbu's value is given.</source>
    <translation>このすべり面ではスペンサー法の妥当な解がないため、ヤンブ法の値を示します。</translation>
  </message>
  <message>
    <source>Spencer's method has no solution on the critical circle, so Bishop's value is given.</source>
    <translation>臨界円ではスペンサー法の解がないため、簡易ビショップ法の値を示します。</translation>
  </message>
  <message>
    <source>A surface without the tension crack governs.</source>
    <translation>引張亀裂を通らないすべり面で決まっています。</translation>
  </message>
  <message>
    <source>The surface reaches the end of the section; a longer one may be worse.</source>
    <translation>すべり面が測線の端に達しています。測線を延ばすとさらに不利になる可能性があります。</translation>
  </message>
  <message>
    <source>Pore pressure is hydrostatic under the sloping water table, which is on the safe side.</source>
    <translation>傾斜した地下水面の下の間隙水圧は静水圧としています（安全側）。</translation>
  </message>
  <message>
    <source>The strength was back-calculated from the present Fs, without an earthquake.</source>
    <translation>強度は常時の現状安全率から逆算した値です。</translation>
  </message>
  <message>
    <source>The surcharge lies beyond the section, and plays no part.</source>
    <translation>上載荷重は測線の範囲外にあり、計算に入っていません。</translation>
  </message>
  <message>
    <source>The cohesion is the upper limit of the preset's table.</source>
    <translation>粘着力はプリセットの出典表の上限値です。</translation>
  </message>
  <message>
    <source>The cohesion is above the upper limit of the preset's table.</source>
    <translation>粘着力がプリセットの出典表の上限値を超えています。</translation>
  </message>
  <message>
    <source>The height of the ground that was used differs from this section's H.</source>
    <translation>計算に用いた地形の高さが、この測線のHと異なります。</translation>
  </message>
  <message>
    <source>No slip surface</source>
    <translation>すべり面なし</translation>
  </message>
  <message>
    <source>No slip surface has an admissible solution by this method.</source>
    <translation>この方法で解が得られるすべり面がありません。</translation>
  </message>
  <message>
    <source>Did not converge</source>
    <translation>収束せず</translation>
  </message>
  <message>
    <source>The analysis did not converge, so there is no factor of safety. The slope may have no equilibrium at any strength; compare with limit equilibrium.</source>
    <translation>解析が収束しなかったため、安全率は示しません。強度によらずつり合わない斜面の可能性があります。極限平衡法と比べてください。</translation>
  </message>
  <message>
    <source>Too many elements</source>
    <translation>要素数が過大</translation>
  </message>
  <message>
    <source>The mesh would have over {limit:,} elements; use larger ones.</source>
    <translation>要素数が{limit:,}を超えます。要素寸法を大きくしてください。</translation>
  </message>
  <message>
    <source>Debris never stops</source>
    <translation>土石等が停止しない</translation>
  </message>
  <message>
    <source>At this θd no fb stops the debris, so the failure was left out.</source>
    <translation>この θd では fb によらず土石等が停止しないため、この事例は除外しました。</translation>
  </message>
  <message>
    <source>Not determined</source>
    <translation>同定できず</translation>
  </message>
  <message>
    <source>The data cannot determine the fitted constants.</source>
    <translation>データからは定数を決定できません。</translation>
  </message>
  <message>
    <source>A constant lies outside the range that was given, which was widened to take it in.</source>
    <translation>定数が指定の範囲外にあるため、その値まで範囲を広げました。</translation>
  </message>
  <message>
    <source>The sizes are those of recorded failures, most of which are smaller than the one that zones are drawn for.</source>
    <translation>崩壊規模は過去の崩壊の統計によります。その大半は、区域設定で想定する規模より小さいものです。</translation>
  </message>
  <message>
    <source>No X was given, so the probability is that at the toe.</source>
    <translation>X の指定がないため、確率は下端での値です。</translation>
  </message>
  <message>
    <source>The wall must be higher than its backfill.</source>
    <translation>壁高は裏込め高さより大きくしてください。</translation>
  </message>
  <message>
    <source>The wall must be higher than its embedment.</source>
    <translation>擁壁高は根入れ深さより大きくしてください。</translation>
  </message>
  <message>
    <source>The back leans so much more than the front that the wall has no base.</source>
    <translation>背面勾配が前面勾配に比べて緩すぎるため、底面幅がなくなります。</translation>
  </message>
  <message>
    <source>The wall leans into the slope. Move it away from the toe, or lean it less.</source>
    <translation>擁壁が斜面に食い込みます。下端から離すか、背面勾配を立ててください。</translation>
  </message>
  <message>
    <source>The backfill is steeper than its friction angle, so it cannot stand. Flatten it, or choose a stronger backfill.</source>
    <translation>裏込め土の勾配が内部摩擦角より急なため、自立しません。勾配を緩くするか、より強い裏込め土を選んでください。</translation>
  </message>
  <message>
    <source>The backfill is as steep as the slope, so it never meets it.</source>
    <translation>裏込め土の勾配が斜面の傾斜度以上のため、斜面にすり付きません。</translation>
  </message>
  <message>
    <source>No trial wedge is in equilibrium: the back's angle, the wall friction and the seismic angle add up to 90° or more.</source>
    <translation>背面の傾斜角、壁面摩擦角、地震合成角の和が 90° 以上のため、試行くさびが釣り合いません。</translation>
  </message>
  <message>
    <source>No wall line</source>
    <translation>擁壁線なし</translation>
  </message>
  <message>
    <source>No wall line crosses the section within 50 m of the toe.</source>
    <translation>下端から50m以内で測線と交わる擁壁の線がありません。</translation>
  </message>
  <message>
    <source>The wall line crosses the section above the toe.</source>
    <translation>擁壁の線が下端より斜面側で測線と交わっています。</translation>
  </message>
  <message>
    <source>No size passes</source>
    <translation>照査を満たす断面なし</translation>
  </message>
  <message>
    <source>None of the walls tried passes on this section.</source>
    <translation>この測線では、試したどの断面も照査を満たしません。</translation>
  </message>
  <message>
    <source>No one size passes on all of the site's sections.</source>
    <translation>箇所内の全測線で照査を満たす共通の断面がありません。</translation>
  </message>
  <message>
    <source>The wall does not pass.</source>
    <translation>擁壁は照査を満たしません。</translation>
  </message>
  <message>
    <source>It leans more than its backfill can hold. Raise the backfill, or lean it less.</source>
    <translation>裏込め土で支えられる以上に背面側へ傾いています。裏込めを高くするか、背面勾配を立ててください。</translation>
  </message>
  <message>
    <source>Before the next section the wall ends, has an opening or runs onto the slope, so red stays.</source>
    <translation>隣の測線までの間で擁壁が途切れるか斜面に乗り上げるため、特別警戒区域は残ります。</translation>
  </message>
  <message>
    <source>Within half of the collapse's width the wall ends or does not pass, so red stays.</source>
    <translation>崩壊幅の半分以内に擁壁の端部または照査を満たさない箇所があるため、特別警戒区域は残ります。</translation>
  </message>
  <message>
    <source>The wall protects this section but not the next, so red stays on the way there.</source>
    <translation>この断面は擁壁で防護されますが、隣の断面は防護されないため、その間に特別警戒区域が残ります。</translation>
  </message>
  <message>
    <source>The wall passes here, but not all the way to the next section, so red stays there.</source>
    <translation>この断面では照査を満たしますが、隣の断面との間に満たさない箇所があるため、そこでは特別警戒区域が残ります。</translation>
  </message>
  <message>
    <source>The stored results no longer fit the wall's figures, so this sheet was recomputed.</source>
    <translation>保存された結果が擁壁の諸元と一致しないため、この計算書は再計算したものです。</translation>
  </message>
  <message>
    <source>The wall bends between sections. It is checked where it is nearest to the toe, and red goes to where it is farthest.</source>
    <translation>測線間で擁壁が折れています。下端に最も近い位置で照査し、特別警戒区域は最も遠い位置までとしました。</translation>
  </message>
  <message>
    <source>The building stands in the wall's way.</source>
    <translation>建築物が擁壁の位置にかかっています。</translation>
  </message>
  <message>
    <source>Debris runs down the backfill, so θd is the backfill's slope.</source>
    <translation>土砂は裏込め土の上を流下するため、θd を裏込め土の勾配としました。</translation>
  </message>
  <message>
    <source>The θd that was given is less than the backfill's slope; the impact may be greater.</source>
    <translation>指定の θd が裏込め土の勾配より小さいため、衝撃力を過小に見積もるおそれがあります。</translation>
  </message>
  <message>
    <source>The wall was checked with other constants of the debris than the zones were.</source>
    <translation>擁壁は、区域の計算とは異なる土石等の定数で照査しています。</translation>
  </message>
  <message>
    <source>The backfill's surface slides in the earthquake; its thrust is at least that of a wedge that ends at the slope.</source>
    <translation>地震時には裏込め土の表面がすべるため、土圧は斜面までで終わるくさびによる値以上としました。</translation>
  </message>
  <message>
    <source>The largest wedge takes in the slope, as soil like the backfill and without cohesion. If the slope stands by itself, this overstates the thrust, often many times. A wall farther from the toe, or with a lower backfill, bears less.</source>
    <translation>最大土圧を与えるくさびが背後の斜面に及びます（斜面は裏込め土と同じ、粘着力のない土としました）。地山が自立する場合、この土圧は過大で、何倍にもなることがあります。擁壁を下端から離すか裏込めを低くすると、土圧は小さくなります。</translation>
  </message>
  <message>
    <source>Could not be judged</source>
    <translation>判定不能</translation>
  </message>
  <message>
    <source>A section nearby could not be computed, so the hazard is not known.</source>
    <translation>付近に計算できなかった測線があり、危険の有無は不明です。</translation>
  </message>
  <message>
    <source>Sections are missing</source>
    <translation>測線に欠落あり</translation>
  </message>
  <message>
    <source>Some sections could not be computed; the zone may go on past them.</source>
    <translation>計算できない測線があります。区域はその先に続く可能性があります。</translation>
  </message>
  <message>
    <source>From one section</source>
    <translation>測線1本のみ</translation>
  </message>
  <message>
    <source>A section without neighbours is drawn one collapse width wide.</source>
    <translation>隣接する測線がないため、崩壊幅の分だけ区域を描きました。</translation>
  </message>
  <message>
    <source>Screened sites beside this one are not in the survey, so more houses may be in red.</source>
    <translation>隣接する抽出箇所を調査に取り込んでいないため、レッド内の建築物は実際にはより多い可能性があります。</translation>
  </message>
  <message>
    <source>Some sections are more than 20 m apart.</source>
    <translation>測線の間隔が20mを超える区間があります。</translation>
  </message>
  <message>
    <source>Above the slope, where the forces do not apply.</source>
    <translation>斜面より上にあり、力の算定の対象外です。</translation>
  </message>
  <message>
    <source>Out of red only because of the catch wall. The forces are those without the wall.</source>
    <translation>待受け擁壁の効果により特別警戒区域から外れています。力は擁壁がない場合の値です。</translation>
  </message>
  <message>
    <source>Outside red. The forces are an upper bound, taken at the toe or on the stronger of two sections.</source>
    <translation>特別警戒区域の外です。力は、下端での値、または両側の測線のうち大きい方の値をとった上限値です。</translation>
  </message>
  <message>
    <source>Red ends at the catch wall. Without the wall it would go as far as the forces reach.</source>
    <translation>特別警戒区域は待受け擁壁の位置までです。擁壁がなければ、力の及ぶ距離までとなります。</translation>
  </message>
  <message>
    <source>Existing works hold slope here, so red comes from the height that is left, and there is none under 5 m. The forces are those without the works.</source>
    <translation>既設の対策工があるため、特別警戒区域は残斜面の高さから求めています（5 m 未満は区域なし）。力は対策工がない場合の値です。</translation>
  </message>
  <message>
    <source>The slope that works leave free lies above them, or is steeper than θu. Its debris is taken to fall to the toe at θu (our choice); where the ground is steeper, red may be too small. Check it as a slope of its own.</source>
    <translation>残斜面が法面工より上にあるか、θuより急です。土石等は下端までθuで落下するものとしています（独自の設定）。地形がそれより急な所では特別警戒区域が過小のおそれがあるため、単独の斜面としても確認してください。</translation>
  </message>
  <message>
    <source>The height that works leave was read on a straight slope, and may be too low. Give the DEM with the works.</source>
    <translation>残斜面の高さを直線の斜面として求めたため、低すぎるおそれがあります。対策工とともに DEM を指定してください。</translation>
  </message>
  <message>
    <source>The works on a section cannot be read, and are not counted. Give them again.</source>
    <translation>測線の対策工を読み取れないため、見込んでいません。もう一度指定してください。</translation>
  </message>
  <message>
    <source>The edge of red is within the DEM's error; survey it.</source>
    <translation>特別警戒区域の境界がDEMの誤差の範囲内にあります。現地で測量してください。</translation>
  </message>
  <message>
    <source>In a gap of under 4 m between two red zones; survey it.</source>
    <translation>2 つの特別警戒区域に挟まれた幅 4 m 未満の隙間にあります。現地で測量してください。</translation>
  </message>
  <message>
    <source>The edge of yellow is within the DEM's error; survey it.</source>
    <translation>警戒区域の境界がDEMの誤差の範囲内にあります。現地で測量してください。</translation>
  </message>
  <message>
    <source>The slope is within the DEM's error of 5 m or 30°; survey it.</source>
    <translation>斜面が高さ5 mまたは傾斜度30°の境目（DEMの誤差の範囲内）にあります。現地で測量してください。</translation>
  </message>
  <message>
    <source>There are no sections, so the hazard is not known.</source>
    <translation>測線がないため、危険度は不明です。</translation>
  </message>
  <message>
    <source>Steep ground here was left without a zone. Draw sections across it.</source>
    <translation>この付近の急傾斜の土地に区域を設定できませんでした。測線を引いて確認してください。</translation>
  </message>
  <message>
    <source>Cannot write {path}: {reason}</source>
    <translation>{path} に書き込めません：{reason}</translation>
  </message>
  <message>
    <source>{name} is damaged: {reason}. Download or export it again.</source>
    <translation>{name} が壊れています：{reason}。もう一度ダウンロードするか書き出してください。</translation>
  </message>
  <message>
    <source>That would make more than {limit:,} sections. Widen the spacing or split the layer.</source>
    <translation>測線が{limit:,}本を超えます。間隔を広げるか、レイヤを分割してください。</translation>
  </message>
  <message>
    <source>Sections times samples must not exceed {limit:,}.</source>
    <translation>測線数と試行回数の積は {limit:,} 以下にしてください。</translation>
  </message>
  <message>
    <source>The given surface must enter and leave the ground within the model.</source>
    <translation>指定するすべり面は、モデルの範囲内で地表と2か所で交わる必要があります。</translation>
  </message>
  <message>
    <source>The given surface goes below base_y.</source>
    <translation>指定したすべり面が base_y より下を通っています。</translation>
  </message>
  <message>
    <source>No row has a usable H, θu and reach.</source>
    <translation>H、θu、到達距離がそろった行がありません。</translation>
  </message>
  <message>
    <source>Install QGIS with its standalone installer, or add python3-{name} in OSGeo4W Setup. If pip has put a numpy or {name} under %APPDATA%\Python, remove it. Restart QGIS.</source>
    <translation>QGISをスタンドアロン版のインストーラで入れるか、OSGeo4W Setupで python3-{name} を追加してください。pipで入れた numpy や {name} が %APPDATA%\Python にあれば削除し、QGISを再起動してください。</translation>
  </message>
  <message>
    <source>Install QGIS again with the package from qgis.org, which includes it.</source>
    <translation>scipy を含む qgis.org のパッケージでQGISを入れ直してください。</translation>
  </message>
  <message>
    <source>Install the package python3-{name} with your package manager, and restart QGIS.</source>
    <translation>パッケージマネージャで python3-{name} を入れ、QGISを再起動してください。</translation>
  </message>
  <message>
    <source>Gake needs the Python package {name}, which cannot be loaded ({reason}).</source>
    <translation>Gakeに必要なPythonパッケージ {name} を読み込めません（{reason}）。</translation>
  </message>
  <message>
    <source>Cannot use the file {path}: {reason}. Close it in other programs, and check the folder and the free space.</source>
    <translation>ファイル {path} を使用できません：{reason}。他のアプリで開いていないか、フォルダと空き容量を確認してください。</translation>
  </message>
  <message>
    <source>Memory ran out. Split the input into smaller parts.</source>
    <translation>メモリが不足しました。入力を分割してください。</translation>
  </message>
  <message>
    <source>Notice 383 verdict</source>
    <translation>告示第383号の判定</translation>
  </message>
  <message>
    <source>By a borderline slope</source>
    <translation>要件に近い斜面による</translation>
  </message>
  <message>
    <source>Distance to the edge of red (negative inside)</source>
    <translation>特別警戒区域の境界までの距離（区域内は負）</translation>
  </message>
  <message>
    <source>Close call</source>
    <translation>境界付近</translation>
  </message>
  <message>
    <source>Close calls</source>
    <translation>境界付近の棟数</translation>
  </message>
  <message>
    <source>Number in the report</source>
    <translation>報告書での番号</translation>
  </message>
  <message>
    <source>Rank</source>
    <translation>順位</translation>
  </message>
  <message>
    <source>Buildings in red</source>
    <translation>特別警戒区域内の棟数</translation>
  </message>
  <message>
    <source>Buildings in yellow, red included</source>
    <translation>警戒区域内の棟数（特別警戒区域を含む）</translation>
  </message>
  <message>
    <source>Buildings that need a structural calculation</source>
    <translation>構造計算が必要な棟数</translation>
  </message>
  <message>
    <source>Buildings by a borderline slope</source>
    <translation>要件に近い斜面にかかる棟数</translation>
  </message>
  <message>
    <source>Against the designated zones</source>
    <translation>指定区域との比較</translation>
  </message>
  <message>
    <source>Number of buildings</source>
    <translation>棟数</translation>
  </message>
  <message>
    <source>Share covered by our zones</source>
    <translation>算定した区域と重なる割合</translation>
  </message>
  <message>
    <source>Kind of hazard</source>
    <translation>現象の種類</translation>
  </message>
  <message>
    <source>Class of zone</source>
    <translation>区域区分</translation>
  </message>
  <message>
    <source>What changed</source>
    <translation>変化</translation>
  </message>
  <message>
    <source>Earlier H</source>
    <translation>以前のH</translation>
  </message>
  <message>
    <source>Earlier θu</source>
    <translation>以前のθu</translation>
  </message>
  <message>
    <source>Earlier red from the toe</source>
    <translation>以前の特別警戒区域（下端から）</translation>
  </message>
  <message>
    <source>Shift of the toe, into the slope</source>
    <translation>下端の移動量（山側が正）</translation>
  </message>
  <message>
    <source>Earlier zone</source>
    <translation>以前の区域</translation>
  </message>
  <message>
    <source>Has become steep</source>
    <translation>新たに急傾斜地に該当</translation>
  </message>
  <message>
    <source>Comes into the zone</source>
    <translation>区域に入る</translation>
  </message>
  <message>
    <source>Slope changed</source>
    <translation>斜面が変化</translation>
  </message>
  <message>
    <source>Ground changed; check it</source>
    <translation>地形が変化（要確認）</translation>
  </message>
  <message>
    <source>No longer steep</source>
    <translation>急傾斜地に非該当</translation>
  </message>
  <message>
    <source>Leaves the zone</source>
    <translation>区域から外れる</translation>
  </message>
  <message>
    <source>Not judged</source>
    <translation>判定不能</translation>
  </message>
  <message>
    <source>Same ground, read differently</source>
    <translation>地形は同じ（読み取りの差）</translation>
  </message>
  <message>
    <source>Unchanged</source>
    <translation>変化なし</translation>
  </message>
  <message>
    <source>Test point</source>
    <translation>試験地点</translation>
  </message>
  <message>
    <source>Nd value</source>
    <translation>Nd値</translation>
  </message>
  <message>
    <source>Depth tested</source>
    <translation>貫入深さ</translation>
  </message>
  <message>
    <source>Thickness of the loose layer I</source>
    <translation>緩いI層の厚さ</translation>
  </message>
  <message>
    <source>Cohesion of layer I (empty: the soil's)</source>
    <translation>I層の粘着力（空欄: 表層と同じ）</translation>
  </message>
  <message>
    <source>Friction angle of layer I (empty: the soil's)</source>
    <translation>I層の内部摩擦角（空欄: 表層と同じ）</translation>
  </message>
  <message>
    <source>Mean Nd of layers I and II</source>
    <translation>I層・II層の平均Nd値</translation>
  </message>
  <message>
    <source>Mean Nd of layer I</source>
    <translation>I層の平均Nd値</translation>
  </message>
  <message>
    <source>N value, as Nd/1.5</source>
    <translation>換算N値（Nd/1.5）</translation>
  </message>
  <message>
    <source>Fill number</source>
    <translation>盛土番号</translation>
  </message>
  <message>
    <source>Rise of the old ground to the sides</source>
    <translation>旧地形の谷底から側方までの比高</translation>
  </message>
  <message>
    <source>The line's Z is the base of the soil</source>
    <translation>線のZ値は土層の底面</translation>
  </message>
  <message>
    <source>Reaches (W/D/θ/rise to the sides)</source>
    <translation>区間（W/D/θ/側方の比高）</translation>
  </message>
  <message>
    <source>Reach that governs in an earthquake (W/D/θ/rise to the sides)</source>
    <translation>地震時に最も危険な区間（W/D/θ/側方の比高）</translation>
  </message>
  <message>
    <source>Fs of the whole fill as one block, earthquake</source>
    <translation>盛土全体を一体とした安全率（地震時）</translation>
  </message>
  <message>
    <source>Fs, earthquake, with water on the sides too</source>
    <translation>安全率（地震時、側面の水圧も考慮）</translation>
  </message>
  <message>
    <source>Building's id in its source</source>
    <translation>元データの建築物 ID</translation>
  </message>
  <message>
    <source>Building's name</source>
    <translation>建築物の名称</translation>
  </message>
  <message>
    <source>GSI's type of building, or PLATEAU's code of use</source>
    <translation>建築物の種別（基盤地図情報）または用途コード（PLATEAU）</translation>
  </message>
  <message>
    <source>Storeys above ground</source>
    <translation>地上階数</translation>
  </message>
  <message>
    <source>Ordinance</source>
    <translation>条例</translation>
  </message>
  <message>
    <source>Restricted below the cliff, from the toe</source>
    <translation>がけ下の規制範囲（下端から）</translation>
  </message>
  <message>
    <source>Restricted above the cliff, from the toe</source>
    <translation>がけ上の規制範囲（下端から）</translation>
  </message>
  <message>
    <source>Restricted behind the crest</source>
    <translation>がけ上の規制範囲（上端から）</translation>
  </message>
  <message>
    <source>Below the cliff, by the stricter reading</source>
    <translation>がけ下の規制範囲（厳しい解釈）</translation>
  </message>
  <message>
    <source>Above the cliff, by the stricter reading</source>
    <translation>がけ上の規制範囲（厳しい解釈）</translation>
  </message>
  <message>
    <source>On restricted land</source>
    <translation>規制範囲内</translation>
  </message>
  <message>
    <source>Side of the cliff</source>
    <translation>がけとの位置関係</translation>
  </message>
  <message>
    <source>Height of the cliff H</source>
    <translation>がけの高さ H</translation>
  </message>
  <message>
    <source>Angle of the cliff</source>
    <translation>がけの勾配</translation>
  </message>
  <message>
    <source>Distance that the ordinance names</source>
    <translation>条例の規制距離</translation>
  </message>
  <message>
    <source>Distance of the building</source>
    <translation>建築物までの水平距離</translation>
  </message>
  <message>
    <source>Margin, negative on restricted land</source>
    <translation>余裕（規制範囲内は負）</translation>
  </message>
  <message>
    <source>Ground examined all round, to</source>
    <translation>全周の地形を確認できた距離</translation>
  </message>
  <message>
    <source>Depth of a footing to the 30° line from the toe</source>
    <translation>下端からの30°線に達する基礎の深さ</translation>
  </message>
  <message>
    <source>Name and article of your ordinance</source>
    <translation>条例の名称と条番号</translation>
  </message>
  <message>
    <source>A cliff is higher than (m)</source>
    <translation>がけとする高さ（m 超）</translation>
  </message>
  <message>
    <source>A cliff is steeper than (°)</source>
    <translation>がけとする勾配（° 超）</translation>
  </message>
  <message>
    <source>Restricted above the cliff (times H)</source>
    <translation>がけ上の規制距離（H の倍数）</translation>
  </message>
  <message>
    <source>Above the cliff, measured from</source>
    <translation>がけ上の規制距離の起点</translation>
  </message>
  <message>
    <source>Restricted below the cliff (times H)</source>
    <translation>がけ下の規制距離（H の倍数）</translation>
  </message>
  <message>
    <source>Below the cliff, measured from</source>
    <translation>がけ下の規制距離の起点</translation>
  </message>
  <message>
    <source>Tokyo Building Safety Ordinance, Article 6</source>
    <translation>東京都建築安全条例第6条</translation>
  </message>
  <message>
    <source>Yokohama Building Standards Ordinance, Article 3</source>
    <translation>横浜市建築基準条例第3条</translation>
  </message>
  <message>
    <source>Chiba Prefecture Building Standards Act Enforcement Ordinance, Article 4</source>
    <translation>千葉県建築基準法施行条例第4条</translation>
  </message>
  <message>
    <source>Own figures</source>
    <translation>任意の値</translation>
  </message>
  <message>
    <source>Ordinances are amended, and exempt sound retaining walls, hard rock and some structures. Check the current text with the building authority.</source>
    <translation>条例は改正されることがあり、安全な擁壁、硬岩盤、建築物の構造などによる適用除外もあります。現行の条文を特定行政庁に確認してください。</translation>
  </message>
  <message>
    <source>{article} (figures changed)</source>
    <translation>{article}（数値を変更）</translation>
  </message>
  <message>
    <source>A cliff is over {height:g} m and over {angle:g}°. Restricted: above it {above:g}H from the {above_from}, below it {below:g}H from the {below_from}.</source>
    <translation>がけは高さ {height:g} m 超かつ勾配 {angle:g}° 超。規制範囲は、がけ上が{above_from}から {above:g}H 以内、がけ下が{below_from}から {below:g}H 以内。</translation>
  </message>
  <message>
    <source>crest</source>
    <translation>上端</translation>
  </message>
  <message>
    <source>toe</source>
    <translation>下端</translation>
  </message>
  <message>
    <source>Distance along the section</source>
    <translation>測線上の距離</translation>
  </message>
  <message>
    <source>Ground elevation</source>
    <translation>地盤高</translation>
  </message>
  <message>
    <source>Site number</source>
    <translation>箇所番号</translation>
  </message>
  <message>
    <source>Address</source>
    <translation>所在地</translation>
  </message>
  <message>
    <source>Surveyor</source>
    <translation>調査者</translation>
  </message>
  <message>
    <source>Date of survey</source>
    <translation>調査年月日</translation>
  </message>
  <message>
    <source>Remarks on the site</source>
    <translation>箇所の備考</translation>
  </message>
  <message>
    <source>Surveyor's note</source>
    <translation>調査メモ</translation>
  </message>
  <message>
    <source>Photo</source>
    <translation>写真</translation>
  </message>
  <message>
    <source>Caption</source>
    <translation>写真の説明</translation>
  </message>
  <message>
    <source>Site</source>
    <translation>箇所</translation>
  </message>
  <message>
    <source>Section</source>
    <translation>測線</translation>
  </message>
  <message>
    <source>Section name</source>
    <translation>測線名</translation>
  </message>
  <message>
    <source>Line as drawn</source>
    <translation>入力した線</translation>
  </message>
  <message>
    <source>Toe line number</source>
    <translation>下端線番号</translation>
  </message>
  <message>
    <source>Drawn line number</source>
    <translation>入力線番号</translation>
  </message>
  <message>
    <source>Status</source>
    <translation>状態</translation>
  </message>
  <message>
    <source>Note</source>
    <translation>備考</translation>
  </message>
  <message>
    <source>Codes of the notes</source>
    <translation>備考のコード</translation>
  </message>
  <message>
    <source>Stamp of the inputs</source>
    <translation>計算時の入力記録</translation>
  </message>
  <message>
    <source>Height H</source>
    <translation>高さ H</translation>
  </message>
  <message>
    <source>Angle θu</source>
    <translation>傾斜度 θu</translation>
  </message>
  <message>
    <source>Toe elevation</source>
    <translation>下端標高</translation>
  </message>
  <message>
    <source>Crest elevation</source>
    <translation>上端標高</translation>
  </message>
  <message>
    <source>Steps joined</source>
    <translation>一連とした段数</translation>
  </message>
  <message>
    <source>Toe and crest set by hand</source>
    <translation>上下端を手動設定</translation>
  </message>
  <message>
    <source>Source of the toe</source>
    <translation>下端の根拠</translation>
  </message>
  <message>
    <source>Source of the crest</source>
    <translation>上端の根拠</translation>
  </message>
  <message>
    <source>Source of the line</source>
    <translation>線の根拠</translation>
  </message>
  <message>
    <source>Toe and crest as found on the face</source>
    <translation>斜面から求めた下端・上端</translation>
  </message>
  <message>
    <source>Surveyed height</source>
    <translation>実測高さ</translation>
  </message>
  <message>
    <source>Surveyed angle</source>
    <translation>実測傾斜度</translation>
  </message>
  <message>
    <source>Surveyed profile</source>
    <translation>実測横断形状</translation>
  </message>
  <message>
    <source>Source of the ground</source>
    <translation>地形データの出典</translation>
  </message>
  <message>
    <source>DEM</source>
    <translation>DEM</translation>
  </message>
  <message>
    <source>Cell size</source>
    <translation>セルサイズ</translation>
  </message>
  <message>
    <source>Stepped slopes</source>
    <translation>階段状の斜面</translation>
  </message>
  <message>
    <source>Gradient at toe and crest</source>
    <translation>上下端を判定した勾配</translation>
  </message>
  <message>
    <source>Rise that limits the reach</source>
    <translation>区域端とする逆勾配の比高</translation>
  </message>
  <message>
    <source>Limit of reach from the toe</source>
    <translation>下端からの到達限界</translation>
  </message>
  <message>
    <source>Height of a slope just short of the limits</source>
    <translation>基準にわずかに満たない斜面の高さ</translation>
  </message>
  <message>
    <source>Its toe, from the line's start</source>
    <translation>同斜面の下端（線の始点から）</translation>
  </message>
  <message>
    <source>Its crest, from the line's start</source>
    <translation>同斜面の上端（線の始点から）</translation>
  </message>
  <message>
    <source>Distance to a wall that passes</source>
    <translation>照査を満たす擁壁までの距離</translation>
  </message>
  <message>
    <source>Distance from the toe X</source>
    <translation>下端からの距離 X</translation>
  </message>
  <message>
    <source>Moving force Fsm</source>
    <translation>移動による力 Fsm</translation>
  </message>
  <message>
    <source>Deposit force Fsa</source>
    <translation>堆積による力 Fsa</translation>
  </message>
  <message>
    <source>Deposit height hsa</source>
    <translation>堆積高さ hsa</translation>
  </message>
  <message>
    <source>Capacity against moving P1</source>
    <translation>移動に対する耐力 P1</translation>
  </message>
  <message>
    <source>Capacity against deposit W1</source>
    <translation>堆積に対する耐力 W1</translation>
  </message>
  <message>
    <source>Reach of Fsm &gt; P1</source>
    <translation>Fsm &gt; P1 の距離</translation>
  </message>
  <message>
    <source>Reach of Fsa &gt; W1</source>
    <translation>Fsa &gt; W1 の距離</translation>
  </message>
  <message>
    <source>Red from the toe</source>
    <translation>特別警戒区域（下端から）</translation>
  </message>
  <message>
    <source>Yellow from the toe</source>
    <translation>警戒区域（下端から）</translation>
  </message>
  <message>
    <source>Red from the crest</source>
    <translation>特別警戒区域（上端から）</translation>
  </message>
  <message>
    <source>High moving force from the toe</source>
    <translation>移動の力が大きい区域（下端から）</translation>
  </message>
  <message>
    <source>High moving force from the crest</source>
    <translation>移動の力が大きい区域（上端から）</translation>
  </message>
  <message>
    <source>High deposit from the toe</source>
    <translation>堆積の高さ3m超の区域（下端から）</translation>
  </message>
  <message>
    <source>High deposit from the crest</source>
    <translation>堆積の高さ3m超の区域（上端から）</translation>
  </message>
  <message>
    <source>Soil preset</source>
    <translation>土質プリセット</translation>
  </message>
  <message>
    <source>Friction angle φ</source>
    <translation>内部摩擦角 φ</translation>
  </message>
  <message>
    <source>Unit weight γ</source>
    <translation>単位体積重量 γ</translation>
  </message>
  <message>
    <source>Specific gravity σ</source>
    <translation>比重 σ</translation>
  </message>
  <message>
    <source>Volume concentration c</source>
    <translation>容積濃度 c</translation>
  </message>
  <message>
    <source>Density ρm</source>
    <translation>密度 ρm</translation>
  </message>
  <message>
    <source>Fluid resistance fb</source>
    <translation>流体抵抗係数 fb</translation>
  </message>
  <message>
    <source>Moving height hsm</source>
    <translation>移動の高さ hsm</translation>
  </message>
  <message>
    <source>Angle below the toe θd</source>
    <translation>下端側の傾斜度 θd</translation>
  </message>
  <message>
    <source>Gravity g</source>
    <translation>重力加速度 g</translation>
  </message>
  <message>
    <source>Wall friction δ</source>
    <translation>壁面摩擦角 δ</translation>
  </message>
  <message>
    <source>Collapse volume V</source>
    <translation>崩壊土量 V</translation>
  </message>
  <message>
    <source>Collapse width W</source>
    <translation>崩壊幅 W</translation>
  </message>
  <message>
    <source>Width of the fill W</source>
    <translation>盛土幅 W</translation>
  </message>
  <message>
    <source>Which of δ, V and W were given</source>
    <translation>δ・V・W のうち指定したもの</translation>
  </message>
  <message>
    <source>Round distances up to 0.1 m</source>
    <translation>距離を0.1m単位に切り上げる</translation>
  </message>
  <message>
    <source>Cohesion c</source>
    <translation>粘着力 c</translation>
  </message>
  <message>
    <source>Depth</source>
    <translation>深さ</translation>
  </message>
  <message>
    <source>Depth of the water table</source>
    <translation>地下水位の深さ</translation>
  </message>
  <message>
    <source>Saturated unit weight</source>
    <translation>飽和単位体積重量</translation>
  </message>
  <message>
    <source>Submerged unit weight</source>
    <translation>水中単位体積重量</translation>
  </message>
  <message>
    <source>Factor of safety Fs</source>
    <translation>安全率 Fs</translation>
  </message>
  <message>
    <source>Critical water level Hc</source>
    <translation>限界地下水位 Hc</translation>
  </message>
  <message>
    <source>Rank by Hc</source>
    <translation>Hcによる順位</translation>
  </message>
  <message>
    <source>Critical water level at this soil depth</source>
    <translation>この土層厚での限界地下水位</translation>
  </message>
  <message>
    <source>Length L</source>
    <translation>長さ L</translation>
  </message>
  <message>
    <source>Water level over the base u</source>
    <translation>底面からの水位 u</translation>
  </message>
  <message>
    <source>Cohesion of the sides</source>
    <translation>側面の粘着力</translation>
  </message>
  <message>
    <source>Friction angle of the sides</source>
    <translation>側面の内部摩擦角</translation>
  </message>
  <message>
    <source>Cohesion of the base</source>
    <translation>底面の粘着力</translation>
  </message>
  <message>
    <source>Friction angle of the base</source>
    <translation>底面の内部摩擦角</translation>
  </message>
  <message>
    <source>Lateral earth pressure coefficient K</source>
    <translation>側方土圧係数 K</translation>
  </message>
  <message>
    <source>Excess pore pressure head us</source>
    <translation>過剰間隙水圧の水頭 us</translation>
  </message>
  <message>
    <source>Volume of the fill</source>
    <translation>盛土の体積</translation>
  </message>
  <message>
    <source>Width over depth W/D</source>
    <translation>幅／深さ比 W/D</translation>
  </message>
  <message>
    <source>Fs, normal</source>
    <translation>安全率（常時）</translation>
  </message>
  <message>
    <source>Fs, earthquake</source>
    <translation>安全率（地震時）</translation>
  </message>
  <message>
    <source>Fs without the sides, normal</source>
    <translation>側方抵抗なしの安全率（常時）</translation>
  </message>
  <message>
    <source>Fs without the sides, earthquake</source>
    <translation>側方抵抗なしの安全率（地震時）</translation>
  </message>
  <message>
    <source>Critical seismic coefficient</source>
    <translation>限界水平震度</translation>
  </message>
  <message>
    <source>Height of the fill</source>
    <translation>盛土の高さ</translation>
  </message>
  <message>
    <source>Measured volume</source>
    <translation>DEMから求めた体積</translation>
  </message>
  <message>
    <source>Legal size class</source>
    <translation>大規模盛土造成地の区分</translation>
  </message>
  <message>
    <source>Fs in 3D, Janbu</source>
    <translation>三次元安全率（ヤンブ法）</translation>
  </message>
  <message>
    <source>Fs in 3D, Hovland</source>
    <translation>三次元安全率（ホフランド法）</translation>
  </message>
  <message>
    <source>Fs in 3D, Bishop</source>
    <translation>三次元安全率（ビショップ法）</translation>
  </message>
  <message>
    <source>Fs in 3D, without the earthquake</source>
    <translation>三次元安全率（常時）</translation>
  </message>
  <message>
    <source>Bearing of the slide, clockwise from north</source>
    <translation>すべり方向の方位角（北から時計回り）</translation>
  </message>
  <message>
    <source>Least volume of a mass</source>
    <translation>土塊の最小土量</translation>
  </message>
  <message>
    <source>Largest volume of a mass</source>
    <translation>土塊の最大土量</translation>
  </message>
  <message>
    <source>Section through the mass (JSON)</source>
    <translation>土塊の断面 (JSON)</translation>
  </message>
  <message>
    <source>Thickness of the soil cover</source>
    <translation>表層の厚さ</translation>
  </message>
  <message>
    <source>Cohesion of the soil</source>
    <translation>表層の粘着力</translation>
  </message>
  <message>
    <source>Friction angle of the soil</source>
    <translation>表層の内部摩擦角</translation>
  </message>
  <message>
    <source>Unit weight of the soil</source>
    <translation>表層の単位体積重量</translation>
  </message>
  <message>
    <source>Dilation angle of the soil (empty: φ/2)</source>
    <translation>表層のダイレイタンシー角（空欄：φ/2）</translation>
  </message>
  <message>
    <source>Young's modulus of the soil</source>
    <translation>表層のヤング係数</translation>
  </message>
  <message>
    <source>Poisson's ratio of the soil</source>
    <translation>表層のポアソン比</translation>
  </message>
  <message>
    <source>Cohesion of the rock</source>
    <translation>基岩の粘着力</translation>
  </message>
  <message>
    <source>Friction angle of the rock</source>
    <translation>基岩の内部摩擦角</translation>
  </message>
  <message>
    <source>Unit weight of the rock</source>
    <translation>基岩の単位体積重量</translation>
  </message>
  <message>
    <source>Pore pressure ratio ru</source>
    <translation>間隙水圧比 ru</translation>
  </message>
  <message>
    <source>Surcharge</source>
    <translation>上載荷重</translation>
  </message>
  <message>
    <source>Start of the surcharge behind the crest</source>
    <translation>上端から載荷始点までの距離</translation>
  </message>
  <message>
    <source>Width of the surcharge (empty: to the end)</source>
    <translation>載荷幅（空欄: 測線の端まで）</translation>
  </message>
  <message>
    <source>Depth of the tension crack</source>
    <translation>引張亀裂の深さ</translation>
  </message>
  <message>
    <source>Depth of the water in the crack</source>
    <translation>亀裂内の水深</translation>
  </message>
  <message>
    <source>Target Fs</source>
    <translation>計画安全率</translation>
  </message>
  <message>
    <source>Assumed present Fs</source>
    <translation>現状安全率（仮定）</translation>
  </message>
  <message>
    <source>Method</source>
    <translation>解析方法</translation>
  </message>
  <message>
    <source>Depth of the slip surface</source>
    <translation>すべり面の深さ</translation>
  </message>
  <message>
    <source>Centre of the circle, x</source>
    <translation>円弧の中心 x</translation>
  </message>
  <message>
    <source>Centre of the circle, y</source>
    <translation>円弧の中心 y</translation>
  </message>
  <message>
    <source>Radius of the circle</source>
    <translation>円弧の半径</translation>
  </message>
  <message>
    <source>Sphere: easting, northing, height, radius</source>
    <translation>球（東座標、北座標、標高、半径）</translation>
  </message>
  <message>
    <source>Number of elements</source>
    <translation>要素数</translation>
  </message>
  <message>
    <source>Model with its slip surface (JSON)</source>
    <translation>モデルとすべり面（JSON）</translation>
  </message>
  <message>
    <source>Least depth of the surfaces searched</source>
    <translation>探索するすべり面の最小深さ</translation>
  </message>
  <message>
    <source>Lowest Fs of the circles</source>
    <translation>円弧すべりの最小安全率</translation>
  </message>
  <message>
    <source>Lowest Fs of the surfaces along a boundary</source>
    <translation>層境界に沿うすべりの最小安全率</translation>
  </message>
  <message>
    <source>Restraining force needed</source>
    <translation>必要抑止力</translation>
  </message>
  <message>
    <source>Fs of the surface that needs most</source>
    <translation>必要抑止力最大のすべり面の安全率</translation>
  </message>
  <message>
    <source>Method on the surface that needs most</source>
    <translation>必要抑止力最大のすべり面の計算法</translation>
  </message>
  <message>
    <source>The surface that needs most (JSON)</source>
    <translation>必要抑止力最大のすべり面（JSON）</translation>
  </message>
  <message>
    <source>Back-calculated layer, from the top</source>
    <translation>逆算した層（上からの番号）</translation>
  </message>
  <message>
    <source>Cohesion after back-calculation</source>
    <translation>逆算後の粘着力</translation>
  </message>
  <message>
    <source>Friction angle after back-calculation</source>
    <translation>逆算後の内部摩擦角</translation>
  </message>
  <message>
    <source>Section key</source>
    <translation>測線キー</translation>
  </message>
  <message>
    <source>Mean elevation of the DEM along the line</source>
    <translation>測線沿いのDEMの平均標高</translation>
  </message>
  <message>
    <source>What was checked on site</source>
    <translation>確認済みの内容</translation>
  </message>
  <message>
    <source>Toe or crest</source>
    <translation>下端・上端の別</translation>
  </message>
  <message>
    <source>Kind of record</source>
    <translation>記録の種類</translation>
  </message>
  <message>
    <source>Record</source>
    <translation>記録</translation>
  </message>
  <message>
    <source>Parameter</source>
    <translation>パラメータ</translation>
  </message>
  <message>
    <source>Name</source>
    <translation>名称</translation>
  </message>
  <message>
    <source>Swing</source>
    <translation>変動幅</translation>
  </message>
  <message>
    <source>Base value</source>
    <translation>標準値</translation>
  </message>
  <message>
    <source>From</source>
    <translation>下限</translation>
  </message>
  <message>
    <source>To</source>
    <translation>上限</translation>
  </message>
  <message>
    <source>Least result</source>
    <translation>結果の最小値</translation>
  </message>
  <message>
    <source>Greatest result</source>
    <translation>結果の最大値</translation>
  </message>
  <message>
    <source>Mean − one deviation</source>
    <translation>平均−標準偏差</translation>
  </message>
  <message>
    <source>Mean + one deviation</source>
    <translation>平均＋標準偏差</translation>
  </message>
  <message>
    <source>Swing over ± one deviation</source>
    <translation>±標準偏差での変動幅</translation>
  </message>
  <message>
    <source>Value</source>
    <translation>値</translation>
  </message>
  <message>
    <source>Result</source>
    <translation>結果</translation>
  </message>
  <message>
    <source>Red from the toe, 5th percentile</source>
    <translation>特別警戒区域の距離（5%値）</translation>
  </message>
  <message>
    <source>Red from the toe, median</source>
    <translation>特別警戒区域の距離（中央値）</translation>
  </message>
  <message>
    <source>Red from the toe, 95th percentile</source>
    <translation>特別警戒区域の距離（95%値）</translation>
  </message>
  <message>
    <source>Probability of damage at X, if the slope fails</source>
    <translation>崩壊時に X で被災する確率</translation>
  </message>
  <message>
    <source>Percentile</source>
    <translation>パーセンタイル</translation>
  </message>
  <message>
    <source>Random seed</source>
    <translation>乱数シード</translation>
  </message>
  <message>
    <source>Number of samples</source>
    <translation>試行回数</translation>
  </message>
  <message>
    <source>Observed reach from the toe</source>
    <translation>下端からの実績到達距離</translation>
  </message>
  <message>
    <source>Reach with the fitted constants</source>
    <translation>逆算した定数による到達距離</translation>
  </message>
  <message>
    <source>Observed minus fitted</source>
    <translation>残差（実績−計算）</translation>
  </message>
  <message>
    <source>The data determine it</source>
    <translation>データから決定できる</translation>
  </message>
  <message>
    <source>Distance from the toe to the wall</source>
    <translation>下端から擁壁までの距離</translation>
  </message>
  <message>
    <source>Outward bend of the wall between sections</source>
    <translation>測線間での擁壁の張り出し</translation>
  </message>
  <message>
    <source>Wall height</source>
    <translation>壁高</translation>
  </message>
  <message>
    <source>Top width</source>
    <translation>天端幅</translation>
  </message>
  <message>
    <source>Front batter 1:n</source>
    <translation>前面勾配 1:n</translation>
  </message>
  <message>
    <source>Back batter 1:n</source>
    <translation>背面勾配 1:n</translation>
  </message>
  <message>
    <source>Fence height</source>
    <translation>防護柵の高さ</translation>
  </message>
  <message>
    <source>Backfill height</source>
    <translation>裏込め高さ</translation>
  </message>
  <message>
    <source>Backfill slope</source>
    <translation>裏込め土の傾斜</translation>
  </message>
  <message>
    <source>Embedment</source>
    <translation>根入れ深さ</translation>
  </message>
  <message>
    <source>Unit weight of the wall</source>
    <translation>躯体の単位体積重量</translation>
  </message>
  <message>
    <source>Design strength of the concrete</source>
    <translation>コンクリートの設計基準強度</translation>
  </message>
  <message>
    <source>Unit weight of backfill</source>
    <translation>裏込め土の単位体積重量</translation>
  </message>
  <message>
    <source>Friction angle of backfill</source>
    <translation>裏込め土の内部摩擦角</translation>
  </message>
  <message>
    <source>Least pressure coefficient of backfill</source>
    <translation>裏込め土の土圧係数の下限</translation>
  </message>
  <message>
    <source>Base friction μ</source>
    <translation>底面の摩擦係数 μ</translation>
  </message>
  <message>
    <source>Base adhesion cB</source>
    <translation>底面の付着力 cB</translation>
  </message>
  <message>
    <source>Share of passive resistance counted</source>
    <translation>受働土圧の有効率</translation>
  </message>
  <message>
    <source>Ultimate bearing capacity qu</source>
    <translation>極限支持力度 qu</translation>
  </message>
  <message>
    <source>Unit weight of the bearing ground</source>
    <translation>支持地盤の単位体積重量</translation>
  </message>
  <message>
    <source>Friction angle of the bearing ground</source>
    <translation>支持地盤の内部摩擦角</translation>
  </message>
  <message>
    <source>Cohesion of the bearing ground</source>
    <translation>支持地盤の粘着力</translation>
  </message>
  <message>
    <source>Seismic coefficient kh</source>
    <translation>設計水平震度 kh</translation>
  </message>
  <message>
    <source>Impact factor α</source>
    <translation>衝撃力緩和係数 α</translation>
  </message>
  <message>
    <source>Freeboard required</source>
    <translation>必要な余裕高</translation>
  </message>
  <message>
    <source>Base width B</source>
    <translation>底版幅 B</translation>
  </message>
  <message>
    <source>Concrete per metre</source>
    <translation>1 m 当たりのコンクリート量</translation>
  </message>
  <message>
    <source>Length of unbroken wall to the next section</source>
    <translation>隣の測線まで連続する擁壁の延長</translation>
  </message>
  <message>
    <source>Length protected to the left, looking uphill</source>
    <translation>斜面に向かって左側の防護延長</translation>
  </message>
  <message>
    <source>Length protected to the right, looking uphill</source>
    <translation>斜面に向かって右側の防護延長</translation>
  </message>
  <message>
    <source>Distance to the wall at the left end of that length</source>
    <translation>防護延長の左端での擁壁までの距離</translation>
  </message>
  <message>
    <source>Distance to the wall at the right end of that length</source>
    <translation>防護延長の右端での擁壁までの距離</translation>
  </message>
  <message>
    <source>Wall number</source>
    <translation>擁壁番号</translation>
  </message>
  <message>
    <source>Load case</source>
    <translation>荷重ケース</translation>
  </message>
  <message>
    <source>Impact pressure α·Fsm</source>
    <translation>衝撃力 α·Fsm</translation>
  </message>
  <message>
    <source>Level of the caught debris</source>
    <translation>捕捉した土砂の高さ</translation>
  </message>
  <message>
    <source>Pocket capacity</source>
    <translation>ポケット容量</translation>
  </message>
  <message>
    <source>Debris to hold V/W</source>
    <translation>捕捉すべき土量 V/W</translation>
  </message>
  <message>
    <source>Freeboard</source>
    <translation>余裕高</translation>
  </message>
  <message>
    <source>Pocket passes</source>
    <translation>ポケット容量の判定</translation>
  </message>
  <message>
    <source>Freeboard passes</source>
    <translation>余裕高の判定</translation>
  </message>
  <message>
    <source>Moving debris meets concrete</source>
    <translation>移動土砂を躯体で受ける</translation>
  </message>
  <message>
    <source>Vertical force ΣV</source>
    <translation>鉛直力 ΣV</translation>
  </message>
  <message>
    <source>Horizontal force ΣH</source>
    <translation>水平力 ΣH</translation>
  </message>
  <message>
    <source>Resisting moment Mr</source>
    <translation>抵抗モーメント Mr</translation>
  </message>
  <message>
    <source>Overturning moment Mo</source>
    <translation>転倒モーメント Mo</translation>
  </message>
  <message>
    <source>Eccentricity e</source>
    <translation>偏心距離 e</translation>
  </message>
  <message>
    <source>Reaction of the backfill Q</source>
    <translation>壁面地盤反力 Q</translation>
  </message>
  <message>
    <source>Vertical force on the base Vb</source>
    <translation>底面の鉛直力 Vb</translation>
  </message>
  <message>
    <source>Eccentricity on the base eb</source>
    <translation>底面での偏心距離 eb</translation>
  </message>
  <message>
    <source>Eccentricity allowed</source>
    <translation>許容偏心距離</translation>
  </message>
  <message>
    <source>Sliding factor</source>
    <translation>滑動安全率</translation>
  </message>
  <message>
    <source>Sliding factor required</source>
    <translation>必要滑動安全率</translation>
  </message>
  <message>
    <source>Bearing pressure q</source>
    <translation>地盤反力度 q</translation>
  </message>
  <message>
    <source>Bearing pressure allowed</source>
    <translation>許容支持力度</translation>
  </message>
  <message>
    <source>Inclination of the load θ</source>
    <translation>荷重の傾斜角 θ</translation>
  </message>
  <message>
    <source>Pressure on the effective width qe</source>
    <translation>有効載荷幅の地盤反力度 qe</translation>
  </message>
  <message>
    <source>Capacity under the inclined load qd</source>
    <translation>傾斜荷重に対する極限支持力度 qd</translation>
  </message>
  <message>
    <source>Level of the governing section ys</source>
    <translation>照査断面の高さ ys</translation>
  </message>
  <message>
    <source>Thickness there bs</source>
    <translation>照査断面の部材厚 bs</translation>
  </message>
  <message>
    <source>Axial force N</source>
    <translation>軸力 N</translation>
  </message>
  <message>
    <source>Shear force Sh</source>
    <translation>せん断力 Sh</translation>
  </message>
  <message>
    <source>Bending moment M</source>
    <translation>曲げモーメント M</translation>
  </message>
  <message>
    <source>Compressive stress σc</source>
    <translation>圧縮応力度 σc</translation>
  </message>
  <message>
    <source>Compressive stress allowed</source>
    <translation>許容圧縮応力度</translation>
  </message>
  <message>
    <source>Tensile stress σt</source>
    <translation>曲げ引張応力度 σt</translation>
  </message>
  <message>
    <source>Tensile stress allowed</source>
    <translation>許容曲げ引張応力度</translation>
  </message>
  <message>
    <source>Shear stress τ</source>
    <translation>せん断応力度 τ</translation>
  </message>
  <message>
    <source>Shear stress allowed</source>
    <translation>許容せん断応力度</translation>
  </message>
  <message>
    <source>Overturning passes</source>
    <translation>転倒の判定</translation>
  </message>
  <message>
    <source>Sliding passes</source>
    <translation>滑動の判定</translation>
  </message>
  <message>
    <source>Bearing passes</source>
    <translation>支持力の判定</translation>
  </message>
  <message>
    <source>Bearing under the inclined load passes</source>
    <translation>傾斜荷重に対する支持力の判定</translation>
  </message>
  <message>
    <source>Stresses in the body pass</source>
    <translation>躯体応力度の判定</translation>
  </message>
  <message>
    <source>The wall passes everything</source>
    <translation>総合判定</translation>
  </message>
  <message>
    <source>With the wall (1) or without it (0)</source>
    <translation>擁壁あり（1）・なし（0）</translation>
  </message>
  <message>
    <source>Zone without the wall</source>
    <translation>擁壁がない場合の区域</translation>
  </message>
  <message>
    <source>Red zone without the wall</source>
    <translation>特別警戒区域（対策前）</translation>
  </message>
  <message>
    <source>Red zone with the wall</source>
    <translation>特別警戒区域（対策後）</translation>
  </message>
  <message>
    <source>Buildings in red without the wall</source>
    <translation>特別警戒区域内の建築物（対策前）</translation>
  </message>
  <message>
    <source>Buildings in red with the wall</source>
    <translation>特別警戒区域内の建築物（対策後）</translation>
  </message>
  <message>
    <source>Buildings in the wall's way</source>
    <translation>擁壁の支障となる建築物</translation>
  </message>
  <message>
    <source>Planned (1) or existing (0)</source>
    <translation>計画 (1)・既設 (0)</translation>
  </message>
  <message>
    <source>The wall is only planned</source>
    <translation>擁壁は計画（未施工）</translation>
  </message>
  <message>
    <source>Distance to a planned wall that passes</source>
    <translation>照査を満たす計画擁壁までの距離</translation>
  </message>
  <message>
    <source>Existing slope works</source>
    <translation>既設の法面工</translation>
  </message>
  <message>
    <source>Planned slope works</source>
    <translation>計画の法面工</translation>
  </message>
  <message>
    <source>Ground under the works</source>
    <translation>対策工の位置の地形</translation>
  </message>
  <message>
    <source>Height that existing works leave</source>
    <translation>残斜面の高さ（既設）</translation>
  </message>
  <message>
    <source>Red from the toe, with existing works</source>
    <translation>特別警戒区域（下端から・既設）</translation>
  </message>
  <message>
    <source>Red from the crest, with existing works</source>
    <translation>特別警戒区域（上端から・既設）</translation>
  </message>
  <message>
    <source>Fall of debris, with existing works</source>
    <translation>土石等の落下高さ（既設）</translation>
  </message>
  <message>
    <source>Height that planned works would leave</source>
    <translation>残斜面の高さ（計画後）</translation>
  </message>
  <message>
    <source>Red from the toe, after planned works</source>
    <translation>特別警戒区域（下端から・計画）</translation>
  </message>
  <message>
    <source>Red from the crest, after planned works</source>
    <translation>特別警戒区域（上端から・計画）</translation>
  </message>
  <message>
    <source>Fall of debris, after planned works</source>
    <translation>土石等の落下高さ（計画後）</translation>
  </message>
  <message>
    <source>Zone</source>
    <translation>区域</translation>
  </message>
  <message>
    <source>Area</source>
    <translation>面積</translation>
  </message>
  <message>
    <source>Largest Fsm</source>
    <translation>Fsm の最大値</translation>
  </message>
  <message>
    <source>Its moving height</source>
    <translation>その移動の高さ</translation>
  </message>
  <message>
    <source>Largest Fsa</source>
    <translation>Fsa の最大値</translation>
  </message>
  <message>
    <source>Its deposit height</source>
    <translation>その堆積高さ</translation>
  </message>
  <message>
    <source>From section</source>
    <translation>始点側の測線</translation>
  </message>
  <message>
    <source>To section</source>
    <translation>終点側の測線</translation>
  </message>
  <message>
    <source>High moving force part: Fsm</source>
    <translation>移動の力が大きい区域：Fsm</translation>
  </message>
  <message>
    <source>High moving force part: hsm</source>
    <translation>移動の力が大きい区域：hsm</translation>
  </message>
  <message>
    <source>Rest of red: Fsm</source>
    <translation>それ以外の区域：Fsm</translation>
  </message>
  <message>
    <source>Rest of red: hsm</source>
    <translation>それ以外の区域：hsm</translation>
  </message>
  <message>
    <source>High deposit part: Fsa</source>
    <translation>堆積の高さ3m超の区域：Fsa</translation>
  </message>
  <message>
    <source>High deposit part: hsa</source>
    <translation>堆積の高さ3m超の区域：hsa</translation>
  </message>
  <message>
    <source>Rest of red: Fsa</source>
    <translation>それ以外の区域：Fsa</translation>
  </message>
  <message>
    <source>Rest of red: hsa</source>
    <translation>それ以外の区域：hsa</translation>
  </message>
  <message>
    <source>Five or more buildings at risk</source>
    <translation>区域内の建築物が5棟以上</translation>
  </message>
  <message>
    <source>Largest H</source>
    <translation>最大のH</translation>
  </message>
  <message>
    <source>Largest θu</source>
    <translation>最大のθu</translation>
  </message>
  <message>
    <source>Length along the toe</source>
    <translation>下端沿いの延長</translation>
  </message>
  <message>
    <source>Share that is designated already</source>
    <translation>指定済みの割合</translation>
  </message>
  <message>
    <source>Name in the screening</source>
    <translation>抽出時の箇所名</translation>
  </message>
  <message>
    <source>Largest moving force on this ground</source>
    <translation>実地形での移動による力の最大値</translation>
  </message>
  <message>
    <source>Least rise of the ground on the way to it</source>
    <translation>手前の地盤の立ち上がり（最小）</translation>
  </message>
  <message>
    <source>Reach beyond the toe</source>
    <translation>下端からの到達距離</translation>
  </message>
  <message>
    <source>Greatest depth of the deposit</source>
    <translation>最大堆積厚</translation>
  </message>
  <message>
    <source>Time until it rests</source>
    <translation>停止までの時間</translation>
  </message>
  <message>
    <source>Volume that left the known ground</source>
    <translation>標高不明の範囲へ出た土量</translation>
  </message>
  <message>
    <source>Part of the runout</source>
    <translation>到達範囲の要素</translation>
  </message>
  <message>
    <source>Least depth of the deposit</source>
    <translation>堆積厚の下限</translation>
  </message>
  <message>
    <source>Buildings outside red that debris reaches</source>
    <translation>特別警戒区域外で土石等が到達する建築物</translation>
  </message>
  <message>
    <source>Borderline (check in the field)</source>
    <translation>要件に近い斜面（要現地確認）</translation>
  </message>
  <message>
    <source>Yellow zone</source>
    <translation>警戒区域（イエロー）</translation>
  </message>
  <message>
    <source>Red zone</source>
    <translation>特別警戒区域（レッド）</translation>
  </message>
  <message>
    <source>Red: high moving force</source>
    <translation>レッド：移動の力が大きい区域</translation>
  </message>
  <message>
    <source>Red: deposit over 3 m</source>
    <translation>レッド：堆積高さ3m超の区域</translation>
  </message>
  <message>
    <source>Red after planned works</source>
    <translation>計画完成後の特別警戒区域</translation>
  </message>
  <message>
    <source>QGIS has lost the definition of the CRS {name}, so nothing can be measured in it. Save the project, and restart QGIS.</source>
    <translation>QGIS が座標参照系 {name} の定義を失ったため、この座標系では計測できません。プロジェクトを保存し、QGIS を再起動してください。</translation>
  </message>
  <message>
    <source>Only one of {first} and {second} is on Tokyo Datum. They were brought together by one shift for all Japan, which can be 9 m out, and more on remote islands. For a survey, convert the old data with GSI's TKY2JGD first.</source>
    <translation>{first} と {second} の一方だけが旧日本測地系です。全国一律のパラメータで変換したため、9 m 程度（離島ではそれ以上）ずれることがあります。調査に使うときは、先に国土地理院の TKY2JGD で変換してください。</translation>
  </message>
  <message>
    <source>{first} and {second} are on the datums JGD2000 and JGD2011, which were taken as the same. In Tohoku and Kanto they differ by up to about 5 m; GSI's PatchJGD converts them.</source>
    <translation>{first} と {second} の測地系は JGD2000 と JGD2011 ですが、同じものとして扱いました。東北・関東では最大 5 m 程度の差があります。国土地理院の PatchJGD で補正できます。</translation>
  </message>
  <message>
    <source>No shift is applied between the datums of {first} and {second}, so they may lie hundreds of metres apart. Reproject one of them first.</source>
    <translation>{first} と {second} の間で測地系の変換が行われないため、数百 m ずれるおそれがあります。先に一方を再投影してください。</translation>
  </message>
  <message>
    <source>{name} has no CRS, or one with only a name, so its metres are unknown. Set the CRS in the layer's properties, or with “Assign projection”.</source>
    <translation>{name} は座標参照系（CRS）が未設定か名前だけのため、距離を求められません。レイヤのプロパティまたは「投影法の割り当て」でCRSを設定してください。</translation>
  </message>
  <message>
    <source>The coordinates of {name} do not fit its CRS. Check the CRS.</source>
    <translation>{name} の座標値が座標参照系（CRS）と合いません。CRSを確認してください。</translation>
  </message>
  <message>
    <source>{table}, row {row}: {field} must be a number from {lowest:g} to {highest:g}.</source>
    <translation>{table} の {row} 行目：{field} は {lowest:g}～{highest:g} の数値にしてください。</translation>
  </message>
  <message>
    <source>{name} has the wrong kind of geometry. Choose a layer of type {kinds}.</source>
    <translation>{name} はジオメトリの種類が違います。{kinds} のレイヤを選んでください。</translation>
  </message>
  <message>
    <source>{name} is empty.</source>
    <translation>{name} は空です。</translation>
  </message>
  <message>
    <source>it is cut short</source>
    <translation>ファイルが途中で切れています</translation>
  </message>
  <message>
    <source>{name} is larger than {limit} MB.</source>
    <translation>{name} が {limit} MB を超えています。</translation>
  </message>
  <message>
    <source>{name} is locked with a password. Unpack it, and choose the folder.</source>
    <translation>{name} にはパスワードがかかっています。展開して、そのフォルダを選んでください。</translation>
  </message>
  <message>
    <source>{name} is a {kind} archive that this QGIS cannot open. Unpack it, as with 7-Zip, and choose the folder.</source>
    <translation>{name} は、この QGIS では開けない {kind} 形式の書庫です。7-Zip などで展開し、そのフォルダを選んでください。</translation>
  </message>
  <message>
    <source>{name} unpacks to more than {times} times its size, or holds zips more than {depth} deep. If you trust it, unpack it yourself.</source>
    <translation>{name} は展開後の大きさが{times}倍を超えるか、ZIPの入れ子が{depth}段を超えています。信頼できるファイルであれば、先に展開してください。</translation>
  </message>
  <message>
    <source>{name} has no cross-sections of the ground. Give a surface to “importdem”.</source>
    <translation>{name} には地形の横断がありません。サーフェスは「importdem」で読み込んでください。</translation>
  </message>
  <message>
    <source>{name}: {sections} have no single surface that is named ExistingGround.</source>
    <translation>{name}: {sections} では現況地形（ExistingGround）の線を 1 本に特定できません。</translation>
  </message>
  <message>
    <source>{name}: the surface {chosen} was read, as a section has no other. Check that it is today's ground, and no design or stratum.</source>
    <translation>{name}: 断面に他の線がないため、{chosen} を読み込みました。計画線や地層線ではなく現況地形であることを確認してください。</translation>
  </message>
  <message>
    <source>{name}: the cross-sections have no place on the map, since the file states no CRS in metres, or some are skewed or off the centre line. Draw their lines.</source>
    <translation>{name}: m 単位の座標系の記載がないか、斜めの横断や中心線形上にない横断があるため、地図上に配置できません。測線を作図してください。</translation>
  </message>
  <message>
    <source>a point has no place</source>
    <translation>座標のない点があります</translation>
  </message>
  <message>
    <source>{name} is in a CAD program's own or binary form. Save it as ASCII DXF.</source>
    <translation>{name} は CAD の独自形式またはバイナリ形式です。ASCII 形式の DXF で保存してください。</translation>
  </message>
  <message>
    <source>{name}: the layers {layers} are switched off or frozen in CAD, but were read. If they are not today's ground, filter them out by the field Layer.</source>
    <translation>{name}: 画層 {layers} は CAD で非表示またはフリーズされていますが、読み込みました。現況地形でなければ、Layer フィールドのフィルタで除外してください。</translation>
  </message>
  <message>
    <source>{name} has splines that cannot be selected. Use a filter instead.</source>
    <translation>{name} には選択できないスプラインがあります。選択の代わりにフィルタを使ってください。</translation>
  </message>
  <message>
    <source>There is no DEM in {name}.</source>
    <translation>{name} にDEMがありません。</translation>
  </message>
  <message>
    <source>Left out: {reason}</source>
    <translation>除外しました: {reason}</translation>
  </message>
  <message>
    <source>Not read as a DEM: {name}</source>
    <translation>DEMとして読み込まなかったファイル：{name}</translation>
  </message>
  <message>
    <source>And {count} more files.</source>
    <translation>ほか {count} ファイル。</translation>
  </message>
  <message>
    <source>{name} has only a few rows, far from the rest. Import it on its own.</source>
    <translation>{name} は数行しかなく、ほかのデータから離れています。単独で取り込んでください。</translation>
  </message>
  <message>
    <source>{name} is not on the grid of the other files. Import it on its own.</source>
    <translation>{name} はほかのファイルのグリッドに合いません。単独で取り込んでください。</translation>
  </message>
  <message>
    <source>{url} is not a web address.</source>
    <translation>{url} はウェブのアドレスではありません。</translation>
  </message>
  <message>
    <source>That extent needs {count:,} tiles; the limit is {limit:,}. Choose a smaller extent, or a coarser finest survey.</source>
    <translation>この範囲には {count:,} 枚のタイルが必要です。上限は {limit:,} 枚です。範囲を狭めるか、より粗い標高データを選んでください。</translation>
  </message>
  <message>
    <source>{url} is not an elevation tile. A proxy may have answered in its place.</source>
    <translation>{url} は標高タイルではありません。プロキシが代わりに応答した可能性があります。</translation>
  </message>
  <message>
    <source>the file is cut short</source>
    <translation>ファイルが途中で切れています</translation>
  </message>
  <message>
    <source>{url} is too busy to wait for ({reason}). Try again in {minutes:,} min or later.</source>
    <translation>{url} が混雑しており、待ち時間の上限を超えます（{reason}）。{minutes:,} 分以上たってから再実行してください。</translation>
  </message>
  <message>
    <source>A request failed ({reason}). Trying again in {seconds} s.</source>
    <translation>取得に失敗しました（{reason}）。{seconds} 秒後に再試行します。</translation>
  </message>
  <message>
    <source>{url} did not arrive in {tries} tries ({reason}). Try again later.</source>
    <translation>{url} を {tries} 回試しても取得できませんでした（{reason}）。時間をおいて再実行してください。</translation>
  </message>
  <message>
    <source>The server refuses {url} ({reason}). Check the address, and whether your network allows it. Files downloaded elsewhere can be read with “importdem”.</source>
    <translation>サーバーが {url} を拒否しました（{reason}）。アドレスと、ネットワークで接続が許可されているかを確認してください。別の場所でダウンロードしたファイルは「importdem」で読み込めます。</translation>
  </message>
  <message>
    <source>Cannot reach {url}: {reason}. You may be offline; or set your proxy in QGIS under Settings, Options, Network. Files downloaded elsewhere can be read with “importdem”.</source>
    <translation>{url} に接続できません: {reason}。オフラインでないか確認するか、QGIS の 設定 → オプション → ネットワーク でプロキシを設定してください。別の場所でダウンロードしたファイルは「importdem」で読めます。</translation>
  </message>
  <message>
    <source>{name}: {count:,} buildings</source>
    <translation>{name}: 建築物 {count:,} 棟</translation>
  </message>
  <message>
    <source>There are no buildings of GSI or PLATEAU in {name}.</source>
    <translation>{name} には基盤地図情報や PLATEAU の建築物がありません。</translation>
  </message>
  <message>
    <source>JGD2000 and newer files are mixed; all are taken as JGD2011.</source>
    <translation>JGD2000とそれ以降のファイルが混在しています。すべてJGD2011として扱います。</translation>
  </message>
  <message>
    <source>{first} and {second} are in different CRSs. Import them separately.</source>
    <translation>{first} と {second} は CRS が異なります。別々に取り込んでください。</translation>
  </message>
  <message>
    <source>it is not an elevation tile</source>
    <translation>標高タイルではありません</translation>
  </message>
  <message>
    <source>{element} is missing</source>
    <translation>{element} がありません</translation>
  </message>
  <message>
    <source>there are more heights than cells</source>
    <translation>標高値がセル数より多くあります</translation>
  </message>
  <message>
    <source>“{key}” appears twice</source>
    <translation>「{key}」が重複しています</translation>
  </message>
  <message>
    <source>{name} is in the unit “{unit}”. Export it in metres.</source>
    <translation>{name} の単位は「{unit}」です。メートル単位で書き出してください。</translation>
  </message>
  <message>
    <source>{name}: heights were moved by {shift:+g} m, from its own datum to T.P.</source>
    <translation>{name}: 標高に {shift:+g} m を加え、ファイルの基準面から T.P. に換算しました。</translation>
  </message>
  <message>
    <source>Its cross-sections can be given to “measuresections” or “assess” as they are.</source>
    <translation>横断は、このまま「measuresections」または「assess」に指定できます。</translation>
  </message>
  <message>
    <source>{name}: {count} points are marked as a design, and were left out.</source>
    <translation>{name}: {count} 点は計画（設計）の点とされているため、除外しました。</translation>
  </message>
  <message>
    <source>{name} has no surface, and no points with heights.</source>
    <translation>{name} にはサーフェスも、標高のある点もありません。</translation>
  </message>
  <message>
    <source>{name} has no surface, so its points were read instead of “{wanted}”.</source>
    <translation>{name} にはサーフェスがないため、「{wanted}」の代わりに座標点を読み込みました。</translation>
  </message>
  <message>
    <source>{name} has no surface “{wanted}”, only {names}.</source>
    <translation>{name} にサーフェス「{wanted}」はありません。あるのは {names} です。</translation>
  </message>
  <message>
    <source>By its name, the surface {chosen} of {name} is a design, not today's ground.</source>
    <translation>{name} のサーフェス {chosen} は、名前からみて現況ではなく計画の面です。</translation>
  </message>
  <message>
    <source>{name} has the surfaces {names}. {chosen} was read; you can name another.</source>
    <translation>{name} にはサーフェス {names} があります。{chosen} を読みました。名前を指定すれば別のものを読めます。</translation>
  </message>
  <message>
    <source>two points have the same id</source>
    <translation>同じ id の点が 2 つあります</translation>
  </message>
  <message>
    <source>a face names a point that is missing</source>
    <translation>存在しない点を参照する面があります</translation>
  </message>
  <message>
    <source>{name} is compressed (LAZ). Convert it to LAS first, with LASzip or with “Convert format” in QGIS 3.32 and later.</source>
    <translation>{name} は圧縮形式（LAZ）です。LASzip か、QGIS 3.32 以降の「フォーマットを変換」で LAS にしてください。</translation>
  </message>
  <message>
    <source>its LAS header is not valid</source>
    <translation>LAS ヘッダが不正です</translation>
  </message>
  <message>
    <source>{name} has no points with heights.</source>
    <translation>{name} には標高のある点がありません。</translation>
  </message>
  <message>
    <source>its corners do not match its cells</source>
    <translation>区画の座標が点数・間隔と合いません</translation>
  </message>
  <message>
    <source>a row is not {count} characters long</source>
    <translation>長さが {count} 文字でない行があります</translation>
  </message>
  <message>
    <source>its rows are wrongly numbered</source>
    <translation>レコード番号が不正です</translation>
  </message>
  <message>
    <source>it holds something other than whole numbers</source>
    <translation>整数以外の値があります</translation>
  </message>
  <message>
    <source>{name} does not fit the LEM form as Gake knows it: {reason}.</source>
    <translation>{name} は Gake が対応する LEM 形式に合いません: {reason}。</translation>
  </message>
  <message>
    <source>{name} is half of a LEM mesh. Keep the .lem file and its .csv header together.</source>
    <translation>{name} は LEM メッシュデータの片方だけです。.lem ファイルとヘッダの .csv を同じ場所に置いてください。</translation>
  </message>
  <message>
    <source>{name} has the coordinate system “{system}”, which is not PLATEAU's.</source>
    <translation>{name} の座標系「{system}」は PLATEAU のものではありません。</translation>
  </message>
  <message>
    <source>{name} has no triangles with heights.</source>
    <translation>{name} には標高のある三角形がありません。</translation>
  </message>
  <message>
    <source>{name} cannot be read without its header file. Keep the two together.</source>
    <translation>{name} はヘッダファイルがないと読めません。両方を同じ場所に置いてください。</translation>
  </message>
  <message>
    <source>its header is not valid</source>
    <translation>ヘッダが正しくありません</translation>
  </message>
  <message>
    <source>{name} is a DEM that Gake has made. To join it again, choose it as a file.</source>
    <translation>{name} は Gake が作成した DEM です。もう一度結合するには、ファイルとして選んでください。</translation>
  </message>
  <message>
    <source>{name} has several bands; the first is read.</source>
    <translation>{name} には複数のバンドがあります。最初のバンドを読みます。</translation>
  </message>
  <message>
    <source>some of its cells cannot be read</source>
    <translation>読めないセルがあります</translation>
  </message>
  <message>
    <source>{name} holds several rasters. Export the one of heights as a GeoTIFF.</source>
    <translation>{name} には複数のラスタが入っています。標高のラスタを GeoTIFF に書き出してください。</translation>
  </message>
  <message>
    <source>{name} is a picture, not a DEM. Choose files whose cells are heights.</source>
    <translation>{name} は画像で、DEM ではありません。セルの値が標高のファイルを選んでください。</translation>
  </message>
  <message>
    <source>{name} holds only 0 to 255, as a shaded relief picture does. If those are heights, choose it as the DEM as it is.</source>
    <translation>{name} の値は、陰影図のように 0～255 だけです。標高であれば、そのまま DEM として選んでください。</translation>
  </message>
  <message>
    <source>{name} has no place. Keep its world file (such as .tfw) beside it.</source>
    <translation>{name} には位置情報がありません。ワールドファイル（.tfw など）を同じ場所に置いてください。</translation>
  </message>
  <message>
    <source>{name} holds buildings, not heights. Give it to “buildings” as it is.</source>
    <translation>{name} は標高ではなく建築物のデータです。そのまま「buildings」に指定してください。</translation>
  </message>
  <message>
    <source>{name} only lists other rasters. Choose it as the file, to read those.</source>
    <translation>{name} は他のラスタの一覧です。それらを読むには、このファイルを直接選んでください。</translation>
  </message>
  <message>
    <source>{name} is empty, damaged, or not what its name says.</source>
    <translation>{name} は空か、破損しているか、名前と異なる形式です。</translation>
  </message>
  <message>
    <source>{name} is a drawing or a layer. Give it to “buildground”.</source>
    <translation>{name} は図面またはレイヤです。「buildground」に指定してください。</translation>
  </message>
  <message>
    <source>{name} is a workbook. If it lists points, head their columns X, Y and 標高, and choose it as the file, in XLSX or CSV.</source>
    <translation>{name} はブックです。座標の一覧なら、列の見出しを X、Y、標高とし、XLSX か CSV のファイルとして直接指定してください。</translation>
  </message>
  <message>
    <source>{name} is in a CAD program's own format. Save it as ASCII DXF, and give that to “buildground”.</source>
    <translation>{name} は CAD の独自形式です。ASCII 形式の DXF で保存し、「buildground」に指定してください。</translation>
  </message>
  <message>
    <source>{name} has no place. Keep elevation tiles in folders as zoom/x/y.png.</source>
    <translation>{name} の位置がわかりません。標高タイルは ズーム/x/y.png のフォルダ構成のまま置いてください。</translation>
  </message>
  <message>
    <source>{name} has rows of heights with no places. If it is an elevation tile, keep it in folders as zoom/x/y.txt.</source>
    <translation>{name} は標高が並ぶだけで、位置がありません。標高タイルなら、zoom/x/y.txt のフォルダ構成のまま置いてください。</translation>
  </message>
  <message>
    <source>{name} has no rows of three numbers. List each point's place and height.</source>
    <translation>{name} には数値が 3 つ並ぶ行がありません。各点の平面座標と標高を並べてください。</translation>
  </message>
  <message>
    <source>line {number} cannot be read</source>
    <translation>{number} 行目を読めません</translation>
  </message>
  <message>
    <source>{name}: the records {records} were not read. If they are cross-sections, export those as CSV or LandXML for “measuresections”.</source>
    <translation>{name}: レコード {records} は読み込んでいません。横断データであれば、CSV または LandXML で出力して「measuresections」に指定してください。</translation>
  </message>
  <message>
    <source>{name} has no points with heights: its {count} points have only a place, as in a survey of boundaries. Export the survey of the ground, with its heights.</source>
    <translation>{name} には標高のある点がありません。{count} 点とも、境界測量のように平面座標だけです。現況測量の成果を標高付きで出力してください。</translation>
  </message>
  <message>
    <source>{name}, line {number}: there are more numbers than columns, as when a thousands separator or a decimal comma splits one. Save the numbers without separators, and name every column.</source>
    <translation>{name} の {number} 行目: 列の数より数値が多くあります。桁区切りや小数点のカンマで数値が分かれている可能性があります。桁区切りなしで保存し、すべての列に見出しを付けてください。</translation>
  </message>
  <message>
    <source>{name}: the columns {first} and {second} were read as the place, and {height} as the height. To choose others, head them east, north and elevation.</source>
    <translation>{name}: 列 {first} と {second} を平面座標、列 {height} を標高として読みました。別の列を使うには、見出しを「東」「北」「標高」にしてください。</translation>
  </message>
  <message>
    <source>{name}: {column} was read as the easting, but X runs north in a survey and east in GIS. If the ground is mirrored, change the order of the axes.</source>
    <translation>{name}: {column} を東方向の座標として読みましたが、X は測量では北、GIS では東を指します。地形が反転している場合は、軸の順序を変更してください。</translation>
  </message>
  <message>
    <source>{name} has no column of heights. Add one, and head it elevation or 標高.</source>
    <translation>{name} に標高の列がありません。「標高」という見出しの列を加えてください。</translation>
  </message>
  <message>
    <source>the last, which adds up the others</source>
    <translation>最終行（他の行の合計）</translation>
  </message>
  <message>
    <source>{name}: {count} rows are totals or headings, and were left out: {labels}</source>
    <translation>{name}: 集計行や見出しの {count} 行を除きました: {labels}</translation>
  </message>
  <message>
    <source>{name}, line {number}: “{value}” in the column {column} is no usable number. Write a plain one, such as -1234.5, with no thousands separator; or delete the row.</source>
    <translation>{name} の {number} 行目: 列 {column} の「{value}」は数値として使えません。-1234.5 のように桁区切りなしで入力するか、行を削除してください。</translation>
  </message>
  <message>
    <source>{name} declares a DOCTYPE or entities, which survey files never do.</source>
    <translation>{name} には DOCTYPE または実体の宣言があります。測量データには含まれないものです。</translation>
  </message>
  <message>
    <source>an element is too long</source>
    <translation>長すぎる要素があります</translation>
  </message>
  <message>
    <source>{element} does not hold {count} numbers</source>
    <translation>{element} の数値が {count} 個ではありません</translation>
  </message>
  <message>
    <source>{name}: the sheets {sheets} were not read. Save each as a CSV file.</source>
    <translation>{name}: シート {sheets} は読み込んでいません。それぞれ CSV で保存してください。</translation>
  </message>
  <message>
    <source>{name}: column {column} looks like classes, but has no header, so every point was read as ground. If it is, add a header such as X,Y,Z,Classification.</source>
    <translation>{name}: {column} 列目は分類コードのようですが、見出しがないため全点を地盤として読みました。分類コードなら X,Y,Z,Classification のような見出しを付けてください。</translation>
  </message>
  <message>
    <source>“{text}” is not a list of classes. Write numbers, such as 1 or 2, 8.</source>
    <translation>「{text}」は分類コードの並びではありません。「1」や「2, 8」のように数字で書いてください。</translation>
  </message>
  <message>
    <source>{name}: {count} points have no height, or 0 for none, and were left out.</source>
    <translation>{name}: 標高がない点（未入力の意味の 0 を含む）{count} 点を除外しました。</translation>
  </message>
  <message>
    <source>The files state their own axes, so the chosen order was not used.</source>
    <translation>ファイル自体に軸の定めがあるため、選んだ軸の順序は使いませんでした。</translation>
  </message>
  <message>
    <source>The files have no classes, so the chosen ones were not used.</source>
    <translation>ファイルに分類がないため、指定した分類コードは使いませんでした。</translation>
  </message>
  <message>
    <source>{name}: cells of exactly {value:g} m lie far below all the others, and were taken for nodata.</source>
    <translation>{name}：ちょうど {value:g} m のセルは他のセルよりはるかに低いため、データなしとして扱いました。</translation>
  </message>
  <message>
    <source>Many points of {name} lie well above their neighbours, as trees, roofs or a second flight do. They will read as cliffs: ask for the ground data.</source>
    <translation>{name} には、周囲よりかなり高い点が多数あります。樹木、屋根、または別の時期の計測と思われます。がけと判定されるため、グラウンドデータを入手してください。</translation>
  </message>
  <message>
    <source>{name}: only the points of class {classes} were read.</source>
    <translation>{name}：分類コード {classes} の点だけを読みました。</translation>
  </message>
  <message>
    <source>{name} has no classes, and was taken for ground, as its name says.</source>
    <translation>{name} には分類がありませんが、ファイル名に従い地盤の点として扱いました。</translation>
  </message>
  <message>
    <source>{name} has no points of the ground class ({wanted}), only of class {found}. If it holds nothing but ground, enter that under “Classes that are ground” (CLASSES). Otherwise ask for the ground data, or classify it first, as PDAL's filters.smrf does.</source>
    <translation>{name} には地盤の分類コード（{wanted}）の点がなく、分類コード {found} の点だけです。地盤の点だけのファイルであれば、そのコードを「地盤とする分類コード」（CLASSES）に入力してください。そうでなければ、グラウンドデータを入手するか、PDAL の filters.smrf などで先に分類してください。</translation>
  </message>
  <message>
    <source>By the “{word}” in its name or its folder's, {name} holds no heights. If it does, take that out of the name.</source>
    <translation>{name} は、ファイル名またはフォルダ名に「{word}」とあるため、標高データではないと判断しました。標高データであれば、名前からその語を除いてください。</translation>
  </message>
  <message>
    <source>By its name or its header, {name} is a DSM or original lidar data, with trees and roofs. Use the ground data (DEM, DTM or _grd); or put DEM in its name if it is ground.</source>
    <translation>{name} は、名前またはヘッダによれば、樹木や屋根を含む DSM かオリジナルデータです。グラウンドデータ（DEM、DTM、_grd）を使ってください。地盤のデータであれば、名前に DEM を入れてください。</translation>
  </message>
  <message>
    <source>The axes of {name} look swapped: only the other order puts it on the map sheet that it is named after, so that was used.</source>
    <translation>{name} は座標の順序が逆のようです。ファイル名の図郭に入るのは逆の順序だけなので、そちらで読みました。</translation>
  </message>
  <message>
    <source>{name} is taken to be in {crs}, by the map sheet in its name.</source>
    <translation>{name} は、名前の図郭番号から {crs} として扱います。</translation>
  </message>
  <message>
    <source>{name} states the CRS {stated}, but is named after a map sheet of {named}. Check it on a base map.</source>
    <translation>{name} の座標参照系は {stated} ですが、名前の図郭番号は {named} のものです。背景地図で位置を確認してください。</translation>
  </message>
  <message>
    <source>{name} does not lie on the map sheet that it is named after.</source>
    <translation>{name} は、名前の図郭番号が示す範囲にありません。</translation>
  </message>
  <message>
    <source>{name} states a CRS, but was read with the northing first, as you chose.</source>
    <translation>{name} には座標参照系の記載がありますが、指定どおり北方向の座標を先として読みました。</translation>
  </message>
  <message>
    <source>{name} does not state its CRS. Choose it.</source>
    <translation>{name} には座標参照系の記載がありません。CRS を選んでください。</translation>
  </message>
  <message>
    <source>{name} has its own CRS, {crs}, so the chosen one is not used for it.</source>
    <translation>{name} には CRS（{crs}）があるため、指定された CRS は使いません。</translation>
  </message>
  <message>
    <source>{name} states the CRS {stated}, but was read in {chosen}, which you chose.</source>
    <translation>{name} に記載の CRS は {stated} ですが、指定された {chosen} として読みました。</translation>
  </message>
  <message>
    <source>The CRS of {name} is not in metres and its heights have no unit; they are read as metres. If they are feet, multiply them by 0.3048 first.</source>
    <translation>{name} は座標系の単位がメートルではなく、標高の単位も未設定のため、標高をメートルとして読みます。フィートの場合は先に0.3048倍してください。</translation>
  </message>
  <message>
    <source>{name} gives heights in units of {unit:.4g} m, which were converted.</source>
    <translation>{name} の標高は {unit:.4g} m 単位のため、メートルに換算しました。</translation>
  </message>
  <message>
    <source>{name} has heights of up to {height:,.0f}, above any ground there. If they are centimetres, millimetres or feet, export them in metres.</source>
    <translation>{name} の標高は最大 {height:,.0f} で、その地域の地盤としてはありえません。センチメートル、ミリメートル、フィートであれば、メートルで書き出してください。</translation>
  </message>
  <message>
    <source>{name} holds the slope of {other}, not heights, and was left out.</source>
    <translation>{name} は標高ではなく {other} の傾斜量のため、除外しました。</translation>
  </message>
  <message>
    <source>{source}: {count:,} points</source>
    <translation>{source}: {count:,} 点</translation>
  </message>
  <message>
    <source>There is a step of {step:.1f} m all along the edge between {first} and {second}. It will read as a cliff: check that both have one unit and one height datum.</source>
    <translation>{first} と {second} の境界に沿って {step:.1f} m の段差があります。がけと判定されるため、両者の単位と標高の基準が同じか確認してください。</translation>
  </message>
  <message>
    <source>{used} and {other} overlap, and differ by up to {most:.1f} m. {used} was used there: a site survey comes first, then the newer, the finer and the lower. To use the other, import it alone.</source>
    <translation>{used} と {other} は重なっており、最大 {most:.1f} m 食い違います。重なる範囲には {used} を使いました（現地測量、新しいもの、細かいもの、低いものの順に優先）。もう一方を使うには、それだけを取り込んでください。</translation>
  </message>
  <message>
    <source>{name} lies outside Japan. Check that its folders are zoom/x/y.</source>
    <translation>{name} は日本の範囲外です。フォルダ構成が ズーム/x/y か確認してください。</translation>
  </message>
  <message>
    <source>The folders of {name} were read as {order}, which puts it in Japan.</source>
    <translation>{name} のフォルダ構成は、日本の範囲に入る {order} として読みました。</translation>
  </message>
  <message>
    <source>{name} was read in GSI's encoding, by its folder's name, but GSI has no such zoom level. If the ground is not 1,000 to 1,400 m high, every slope is ten times too low: rename the folder to terrainRGB.</source>
    <translation>{name} はフォルダ名から地理院の標高タイル形式として読みましたが、地理院にこのズームレベルはありません。現地の標高が 1,000～1,400 m でなければ、斜面の高さがすべて 10 分の 1 になっています。フォルダ名を terrainRGB に変えてください。</translation>
  </message>
  <message>
    <source>{name} is a tile of a map or a photograph, or in an encoding of heights other than GSI's, Terrain-RGB and Terrarium.</source>
    <translation>{name} は地図や写真のタイルか、地理院、Terrain-RGB、Terrarium 以外の方式の標高タイルです。</translation>
  </message>
  <message>
    <source>{name} was read as Terrain-RGB, which its colours fit. If it is in GSI's encoding instead, with ground 1,000 to 1,400 m high, rename the folder above the zoom levels to dem_png.</source>
    <translation>{name} は、色の値が当てはまる Terrain-RGB として読みました。標高 1,000～1,400 m の地理院方式のタイルであれば、ズームレベルの上のフォルダ名を dem_png に変えてください。</translation>
  </message>
  <message>
    <source>The points of {name} are about {spacing:g} m apart, with no break lines. Unless they were taken on the toes and crests, slopes measure too low.</source>
    <translation>{name} の点の間隔は約 {spacing:g} m で、ブレークラインがありません。下端と上端で測った点でなければ、斜面の高さを低く計測します。</translation>
  </message>
  <message>
    <source>{name} would need more than {limit:,} points. Choose a larger cell, or split it.</source>
    <translation>{name} には {limit:,} 点を超える点が必要です。セルを大きくするか、分割してください。</translation>
  </message>
  <message>
    <source>The points of {name} make no surface: they are fewer than three, on one line, or farther apart than the widest gap.</source>
    <translation>{name} の点からは面を作れません。3 点未満か、一直線上にあるか、点の間隔が補間する最大間隔を超えています。</translation>
  </message>
  <message>
    <source>{name} gives two heights at {count} places, the first at ({east:.8g}, {north:.8g}). Check lines that cross, and draw the top and foot of a wall a few centimetres apart.</source>
    <translation>{name} には標高が 2 通りある箇所が {count} か所あります。最初の箇所は ({east:.8g}, {north:.8g}) です。線の交差を確認し、擁壁の天端と下端は数 cm 離して描いてください。</translation>
  </message>
  <message>
    <source>{area:,.0f} m² between points more than {gap:.0f} m apart got no height from them.</source>
    <translation>点の間隔が {gap:.0f} m を超える {area:,.0f} m² は補間していません。</translation>
  </message>
  <message>
    <source>{name} holds more than {limit} different surveys. Import it in parts.</source>
    <translation>{name} には {limit} 種類を超える測量成果があります。分けて取り込んでください。</translation>
  </message>
  <message>
    <source>{source}: {share:.1%} of the heights</source>
    <translation>{source}: 標高の {share:.1%}</translation>
  </message>
  <message>
    <source>{source} was not used: it adds nothing to the better surveys.</source>
    <translation>{source} は、より良い成果を補う部分がないため使いませんでした。</translation>
  </message>
  <message>
    <source>Along its seam, {source} differs from the better survey by {usual:.1f} m as a rule and {most:.1f} m at most. It was bent to meet it, so slopes near the seam are uncertain. If it differs all along, check that both have one height datum. Draw a planned cut or fill out to where it meets the present ground.</source>
    <translation>接合部で {source} は優先するデータと通常 {usual:.1f} m、最大 {most:.1f} m 異なります。すり付けたため、接合部付近の斜面は不確かです。全体にずれている場合は、標高の基準が同じか確認してください。計画の切土・盛土は、現況地盤と交わる位置まで線を描いてください。</translation>
  </message>
  <message>
    <source>{columns:,} × {rows:,} cells of {cell:.3g} m in {crs}; {share:.1%} have no height.</source>
    <translation>{cell:.3g} m のセル {columns:,} × {rows:,} 個（{crs}）。うち {share:.1%} は標高がありません。</translation>
  </message>
  <message>
    <source>The axes look swapped.</source>
    <translation>座標の順序が逆のようです。</translation>
  </message>
  <message>
    <source>The coordinates of {name} look like millimetres. Export it in metres.</source>
    <translation>{name} の座標はミリメートル単位のようです。メートル単位で書き出してください。</translation>
  </message>
  <message>
    <source>{name} lies outside the area of {crs}. Check the CRS.</source>
    <translation>{name} は {crs} の適用区域の外にあります。CRS を確認してください。</translation>
  </message>
  <message>
    <source>{name} has no geometry. A table of x y z can be read with “importdem”.</source>
    <translation>{name} にはジオメトリがありません。x y z の表は「importdem」で読めます。</translation>
  </message>
  <message>
    <source>{name}: {count} texts, dimensions and hatches are not ground.</source>
    <translation>{name}: 文字・寸法・ハッチング {count} 個は地形に使いません。</translation>
  </message>
  <message>
    <source>{name} is a flat drawing: nothing in it has a height. Export it in 3D; or, if its texts are spot heights, choose Text as the height field.</source>
    <translation>{name} は 2 次元の図面で、高さのある図形がありません。3 次元で出力するか、文字が標高値なら標高のフィールドに Text を選んでください。</translation>
  </message>
  <message>
    <source>{name}: heights are read from {field}.</source>
    <translation>{name}: 標高は {field} から読みます。</translation>
  </message>
  <message>
    <source>{name} is {size:,.0f} km across. If its plan is in millimetres, use metres.</source>
    <translation>{name} の範囲は {size:,.0f} km あります。平面座標が mm 単位なら、m 単位にしてください。</translation>
  </message>
  <message>
    <source>{name}: {count} features lack a place or a height, wholly or in part.</source>
    <translation>{name}: {count} 個の地物は、全体または一部に位置か標高がありません。</translation>
  </message>
  <message>
    <source>{name}: {count} features are on a layout's paper, and are not ground.</source>
    <translation>{name}: ペーパー空間の図形 {count} 個は地形として扱いません。</translation>
  </message>
  <message>
    <source>{name}: only the {count} points whose {field} is 2, ground, were read.</source>
    <translation>{name}: {field} が 2（地盤）の {count} 点だけを読みました。</translation>
  </message>
  <message>
    <source>{name}: every point was read as ground, whatever its class in {field}. Filter out any trees and roofs.</source>
    <translation>{name}: {field} の分類にかかわらず、全点を地盤として読みました。樹木や屋根の点はフィルタで除いてください。</translation>
  </message>
  <message>
    <source>{name} states a unit of {unit:.4g} m, but by its size was read as metres.</source>
    <translation>{name} の図面単位は {unit:.4g} m とされていますが、図形の大きさから m 単位として読みました。</translation>
  </message>
  <message>
    <source>{name} states a unit of {unit:.4g} m, in which its ground would be flat: its heights may be metres while its plan is not. Export it with both in metres.</source>
    <translation>{name} の図面単位は {unit:.4g} m とされていますが、それでは地形が平坦になります。標高だけが m 単位の可能性があります。平面・標高とも m 単位で出力してください。</translation>
  </message>
  <message>
    <source>{name} states a unit of {unit:.4g} m, and was converted to metres.</source>
    <translation>{name} の図面単位は {unit:.4g} m なので、m に換算しました。</translation>
  </message>
  <message>
    <source>{count} vertices of the drawing lie at height 0, far under the rest, and were left out as flat drawing. If they are ground, save the layer as a GeoPackage first.</source>
    <translation>図面の頂点 {count} 個は高さ 0 でほかより大幅に低いため、2 次元の図形として除外しました。地形であれば、先にレイヤを GeoPackage に保存してください。</translation>
  </message>
  <message>
    <source>{count} vertices have the height 0, and were taken as ground. If that stands for no height, filter them out.</source>
    <translation>高さ 0 の頂点 {count} 個を地形として使いました。高さ未入力の意味であれば、フィルタで除いてください。</translation>
  </message>
  <message>
    <source>{name} has no Z, so its only number field, {field}, is taken as heights.</source>
    <translation>{name} には Z 値がないため、唯一の数値フィールド {field} を標高とみなします。</translation>
  </message>
  <message>
    <source>Choose the field of heights of {name}, which has: {names}</source>
    <translation>{name} の標高のフィールドを選んでください。フィールド: {names}</translation>
  </message>
  <message>
    <source>{name}: Z is used, but {field} differs from it. Choose it to use it.</source>
    <translation>{name}: Z 値を使いましたが、{field} の値と異なります。そちらを使うにはフィールドとして選んでください。</translation>
  </message>
  <message>
    <source>{name} would have {columns:,.0f} × {rows:,.0f} cells; the limit is {limit:,}.</source>
    <translation>{name} は {columns:,.0f} × {rows:,.0f} セルになります。上限は {limit:,} セルです。</translation>
  </message>
  <message>
    <source>{name} is not valid JSON: {reason}</source>
    <translation>{name} は正しいJSONではありません：{reason}</translation>
  </message>
  <message>
    <source>must be an object in braces</source>
    <translation>波かっこで囲んだオブジェクトにしてください</translation>
  </message>
  <message>
    <source>is unknown; expected {keys}</source>
    <translation>不明な項目です。候補：{keys}</translation>
  </message>
  <message>
    <source>must be a number from {lowest:g} to {highest:g}</source>
    <translation>{lowest:g}～{highest:g} の数値にしてください</translation>
  </message>
  <message>
    <source>must be true or false</source>
    <translation>true か false にしてください</translation>
  </message>
  <message>
    <source>must be a list of 2 to {limit:,} points [x, y]</source>
    <translation>2～{limit:,}個の点 [x, y] のリストにしてください</translation>
  </message>
  <message>
    <source>point {number} is no pair of numbers, or is not right of the one before</source>
    <translation>{number}番目の点が数値の組でないか、前の点より右にありません</translation>
  </message>
  <message>
    <source>must run the whole width of the ground</source>
    <translation>地表線の全幅にわたる線にしてください</translation>
  </message>
  <message>
    <source>{name} needs a newer version of Gake.</source>
    <translation>{name} を開くには新しいバージョンのGakeが必要です。</translation>
  </message>
  <message>
    <source>must be 0.1 to 5,000 m high, and at most 500 times as wide</source>
    <translation>高低差は0.1～5,000m、幅はその500倍以内にしてください</translation>
  </message>
  <message>
    <source>must be a list of 1 to {limit} layers</source>
    <translation>1～{limit}層のリストにしてください</translation>
  </message>
  <message>
    <source>cannot be given together with a water table</source>
    <translation>地下水位と同時には指定できません</translation>
  </message>
  <message>
    <source>must be hydrostatic or parallel</source>
    <translation>hydrostatic または parallel にしてください</translation>
  </message>
  <message>
    <source>and phi cannot both be 0</source>
    <translation>phi と両方を0にはできません</translation>
  </message>
  <message>
    <source>must be a list of [x, c, phi], from left to right</source>
    <translation>[x, c, phi] を左から右の順に並べてください</translation>
  </message>
  <message>
    <source>must be a point [x, y]</source>
    <translation>点 [x, y] にしてください</translation>
  </message>
  <message>
    <source>must be a list of at most {limit}</source>
    <translation>{limit} 個以下のリストにしてください</translation>
  </message>
  <message>
    <source>and x2 must enclose some of the ground</source>
    <translation>と x2 の間に地表面が含まれるようにしてください</translation>
  </message>
  <message>
    <source>must be search, circle or polyline</source>
    <translation>search、circle、polyline のいずれかにしてください</translation>
  </message>
  <message>
    <source>Give the ordinance a name, such as its title and article.</source>
    <translation>条例名と条番号などの名前を付けてください。</translation>
  </message>
  <message>
    <source>These figures are missing: {keys}</source>
    <translation>次の数値がありません：{keys}</translation>
  </message>
  <message>
    <source>“{key}” must be a number from {lowest:g} to {highest:g}.</source>
    <translation>「{key}」は {lowest:g}～{highest:g} の数値にしてください。</translation>
  </message>
  <message>
    <source>{name} is not a file of ordinances saved by Gake.</source>
    <translation>{name} は Gake で保存した条例のファイルではありません。</translation>
  </message>
  <message>
    <source>“{name}” is neither one of your presets nor a file with exactly one. There are: {names}</source>
    <translation>「{name}」は保存済みのプリセット名でも、プリセットを1つだけ含むファイルでもありません。候補：{names}</translation>
  </message>
  <message>
    <source>“{name}” cannot be the name of a preset.</source>
    <translation>「{name}」はプリセット名に使えません。</translation>
  </message>
  <message>
    <source>{name} is not a file of Gake presets.</source>
    <translation>{name} はGakeのプリセットファイルではありません。</translation>
  </message>
  <message>
    <source>Cannot read the DEM {name}: {reason}</source>
    <translation>DEM {name} を読み込めません：{reason}</translation>
  </message>
  <message>
    <source>{name} has no heights, so nothing can be judged on it.</source>
    <translation>{name} には標高値がないため、何も判定できません。</translation>
  </message>
  <message>
    <source>{name} has a margin of height 0, whose edge reads as a cliff. If that is not the sea, set 0 as nodata in the layer's transparency settings.</source>
    <translation>{name} の周囲に標高 0 の余白があり、その縁ががけと判定されます。海でなければ、レイヤの透過性の設定で 0 を nodata 値にしてください。</translation>
  </message>
  <message>
    <source>{name} is not georeferenced.</source>
    <translation>{name} には位置情報がありません。</translation>
  </message>
  <message>
    <source>{name} holds only 0 to 255. Check that it is not a shaded relief picture.</source>
    <translation>{name} の値は 0～255 だけです。陰影起伏図などの画像でないか確認してください。</translation>
  </message>
  <message>
    <source>{name} is a picture or a web layer, not a DEM. Choose a raster file whose cells are heights.</source>
    <translation>{name} は画像またはWebレイヤで、DEMではありません。セルの値が標高であるラスタファイルを選んでください。</translation>
  </message>
  <message>
    <source>the disk may be full</source>
    <translation>ディスクの空きが足りない可能性があります</translation>
  </message>
  <message>
    <source>GSI</source>
    <translation>国土地理院</translation>
  </message>
  <message>
    <source>GSI elevation tiles</source>
    <translation>国土地理院 標高タイル</translation>
  </message>
  <message>
    <source>Terrain-RGB tiles</source>
    <translation>Terrain-RGB タイル</translation>
  </message>
  <message>
    <source>Raster sheets</source>
    <translation>図郭ラスタ</translation>
  </message>
  <message>
    <source>Grid text</source>
    <translation>グリッドデータ</translation>
  </message>
  <message>
    <source>LEM mesh</source>
    <translation>LEM メッシュデータ</translation>
  </message>
  <message>
    <source>LAS ground points</source>
    <translation>LAS グラウンド点群</translation>
  </message>
  <message>
    <source>Scattered points</source>
    <translation>ランダム点</translation>
  </message>
  <message>
    <source>SIMA points</source>
    <translation>SIMA 座標データ</translation>
  </message>
  <message>
    <source>LandXML surface</source>
    <translation>LandXML サーフェス</translation>
  </message>
  <message>
    <source>PLATEAU terrain (MLIT)</source>
    <translation>PLATEAU 地形モデル（国土交通省）</translation>
  </message>
  <message>
    <source>Site survey</source>
    <translation>現地測量</translation>
  </message>
  <message>
    <source>This DEM is steeper than any land. Its heights may be in centimetres or millimetres, or hold a number that stands for none. Check the files that it was made from.</source>
    <translation>この DEM は、実際の地形にはありえないほど急です。標高がセンチメートルやミリメートル単位か、データなしを表す数値が含まれている可能性があります。元のファイルを確認してください。</translation>
  </message>
  <message>
    <source>{share:.0%} of the ground comes from {source}, whose heights are {cell:g} m apart. Screening can miss low slopes there, and measures others too low.</source>
    <translation>地形の {share:.0%} は {cell:g} m 間隔の {source} によるものです。その部分のスクリーニングでは、低い斜面を見落としたり、高さを小さく計測したりすることがあります。</translation>
  </message>
  <message>
    <source>Reach of debris</source>
    <translation>土石等の到達範囲</translation>
  </message>
  <message>
    <source>Needs a check</source>
    <translation>要確認</translation>
  </message>
  <message>
    <source>Outside red, in the way of debris</source>
    <translation>特別警戒区域外で土石等の経路上</translation>
  </message>
  <message>
    <source>“{key}” is unknown or has the wrong type.</source>
    <translation>「{key}」は不明な項目か、値の型が違います。</translation>
  </message>
  <message>
    <source>Toe</source>
    <translation>下端</translation>
  </message>
  <message>
    <source>Crest</source>
    <translation>上端</translation>
  </message>
  <message>
    <source>Not steep</source>
    <translation>急傾斜地でない</translation>
  </message>
  <message>
    <source>Outside the zones</source>
    <translation>区域外</translation>
  </message>
  <message>
    <source>With buildings in red</source>
    <translation>レッド内に建築物あり</translation>
  </message>
  <message>
    <source>With buildings in yellow</source>
    <translation>イエロー内に建築物あり</translation>
  </message>
  <message>
    <source>Other steep slopes</source>
    <translation>その他の急傾斜地</translation>
  </message>
  <message>
    <source>Agreed</source>
    <translation>一致</translation>
  </message>
  <message>
    <source>New</source>
    <translation>新規</translation>
  </message>
  <message>
    <source>Missed</source>
    <translation>未抽出</translation>
  </message>
  <message>
    <source>Reached in {share} % of failures</source>
    <translation>崩壊の {share} % で到達</translation>
  </message>
  <message>
    <source>No result</source>
    <translation>結果なし</translation>
  </message>
  <message>
    <source>Large fill: 3,000 m² or more</source>
    <translation>谷埋め型（3,000m²以上）</translation>
  </message>
  <message>
    <source>Large fill: 5 m high on 20° or more</source>
    <translation>腹付け型（20°以上かつ高さ5m以上）</translation>
  </message>
  <message>
    <source>Smaller fill</source>
    <translation>それ以外の盛土</translation>
  </message>
  <message>
    <source>The default is used for “{field}”.</source>
    <translation>「{field}」には既定値を用いています。</translation>
  </message>
  <message>
    <source>{field} must be a number from {lowest:g} to {highest:g}.</source>
    <translation>{field} は {lowest:g}～{highest:g} の数値にしてください。</translation>
  </message>
  <message>
    <source>{field} is missing or out of range.</source>
    <translation>{field} が空欄か範囲外です。</translation>
  </message>
  <message>
    <source>{name}: {count} cells of {column} are no usable number, such as “{value}”. Write plain numbers, such as -12.5.</source>
    <translation>{name}: {column} の {count} 個のセルは数値として使えません（例:「{value}」）。-12.5 のような数値で入力してください。</translation>
  </message>
  <message>
    <source>Standard values</source>
    <translation>標準値</translation>
  </message>
  <message>
    <source>Table 1: ground unknown</source>
    <translation>表1（地質別）：地質不明</translation>
  </message>
  <message>
    <source>Table 1: diluvial area</source>
    <translation>表1（地質別）：洪積層分布域</translation>
  </message>
  <message>
    <source>Table 1: Tertiary area</source>
    <translation>表1（地質別）：第三紀層分布域</translation>
  </message>
  <message>
    <source>Table 2: diluvial sandy soil</source>
    <translation>表2（地質・土質別）：洪積層・砂質土</translation>
  </message>
  <message>
    <source>Table 2: diluvial silt and clay</source>
    <translation>表2（地質・土質別）：洪積層・シルト粘土主体</translation>
  </message>
  <message>
    <source>Table 2: weathered Tertiary rock</source>
    <translation>表2（地質・土質別）：第三紀層・風化堆積岩</translation>
  </message>
  <message>
    <source>Table 3: sand and gravel</source>
    <translation>表3（地表の状況別）：砂及び砂礫</translation>
  </message>
  <message>
    <source>Table 3: sandy soil</source>
    <translation>表3（地表の状況別）：砂質土</translation>
  </message>
  <message>
    <source>Table 3: clayey soil</source>
    <translation>表3（地表の状況別）：粘性土</translation>
  </message>
  <message>
    <source>Natural gravel, dense</source>
    <translation>自然地盤 礫（密実）</translation>
  </message>
  <message>
    <source>Natural gravel, loose</source>
    <translation>自然地盤 礫（密実でない）</translation>
  </message>
  <message>
    <source>Natural gravelly sand, dense</source>
    <translation>自然地盤 礫まじり砂（密実）</translation>
  </message>
  <message>
    <source>Natural gravelly sand, loose</source>
    <translation>自然地盤 礫まじり砂（密実でない）</translation>
  </message>
  <message>
    <source>Natural sand, dense</source>
    <translation>自然地盤 砂（密実）</translation>
  </message>
  <message>
    <source>Natural sand, loose</source>
    <translation>自然地盤 砂（密実でない）</translation>
  </message>
  <message>
    <source>Natural sandy soil, dense</source>
    <translation>自然地盤 砂質土（密実）</translation>
  </message>
  <message>
    <source>Natural sandy soil, loose</source>
    <translation>自然地盤 砂質土（密実でない）</translation>
  </message>
  <message>
    <source>Natural clayey soil, stiff</source>
    <translation>自然地盤 粘性土（固い）</translation>
  </message>
  <message>
    <source>Natural clayey soil, medium</source>
    <translation>自然地盤 粘性土（やや軟らかい）</translation>
  </message>
  <message>
    <source>Natural clayey soil, soft</source>
    <translation>自然地盤 粘性土（軟らかい）</translation>
  </message>
  <message>
    <source>Natural clay and silt, stiff</source>
    <translation>自然地盤 粘土・シルト（固い）</translation>
  </message>
  <message>
    <source>Natural clay and silt, medium</source>
    <translation>自然地盤 粘土・シルト（やや軟らかい）</translation>
  </message>
  <message>
    <source>Natural clay and silt, soft</source>
    <translation>自然地盤 粘土・シルト（軟らかい）</translation>
  </message>
  <message>
    <source>Natural Kanto loam, undrained</source>
    <translation>自然地盤 関東ローム（非排水）</translation>
  </message>
  <message>
    <source>Fill: gravel</source>
    <translation>盛土 礫・礫まじり砂</translation>
  </message>
  <message>
    <source>Fill: well-graded sand</source>
    <translation>盛土 砂（粒径幅が広い）</translation>
  </message>
  <message>
    <source>Fill: uniform sand</source>
    <translation>盛土 砂（分級された）</translation>
  </message>
  <message>
    <source>Fill: sandy soil</source>
    <translation>盛土 砂質土</translation>
  </message>
  <message>
    <source>Fill: clayey soil</source>
    <translation>盛土 粘性土</translation>
  </message>
  <message>
    <source>Fill: Kanto loam</source>
    <translation>盛土 関東ローム</translation>
  </message>
  <message>
    <source>Backfill: gravelly soil</source>
    <translation>裏込め土 礫質土</translation>
  </message>
  <message>
    <source>Backfill: sandy soil</source>
    <translation>裏込め土 砂質土</translation>
  </message>
  <message>
    <source>Backfill: clayey soil</source>
    <translation>裏込め土 粘性土</translation>
  </message>
  <message>
    <source>Road earthworks: sand and gravel, dense</source>
    <translation>道路土工：砂及び砂礫（密なもの）</translation>
  </message>
  <message>
    <source>Road earthworks: sand and gravel, loose</source>
    <translation>道路土工：砂及び砂礫（緩いもの）</translation>
  </message>
  <message>
    <source>Road earthworks: sandy soil, dense</source>
    <translation>道路土工：砂質土（密なもの）</translation>
  </message>
  <message>
    <source>Road earthworks: sandy soil, loose</source>
    <translation>道路土工：砂質土（緩いもの）</translation>
  </message>
  <message>
    <source>Road earthworks: clayey soil, dense</source>
    <translation>道路土工：粘性土（密なもの）</translation>
  </message>
  <message>
    <source>Road earthworks: clayey soil, loose</source>
    <translation>道路土工：粘性土（緩いもの）</translation>
  </message>
  <message>
    <source>Housing land: gravel or sand</source>
    <translation>宅地防災：砂利又は砂</translation>
  </message>
  <message>
    <source>Housing land: sandy soil</source>
    <translation>宅地防災：砂質土</translation>
  </message>
  <message>
    <source>Housing land: silt or clay</source>
    <translation>宅地防災：シルト・粘土</translation>
  </message>
  <message>
    <source>The values of the worked example. They reproduce designated zones.</source>
    <translation>計算例の値です。指定済みの区域をよく再現します。</translation>
  </message>
  <message>
    <source>For ground of which nothing is known.</source>
    <translation>地盤の情報がない場合に使います。</translation>
  </message>
  <message>
    <source>Uplands and terraces of Pleistocene deposits.</source>
    <translation>更新世の堆積物からなる台地・段丘です。</translation>
  </message>
  <message>
    <source>Hills of Tertiary strata.</source>
    <translation>第三紀層からなる丘陵です。</translation>
  </message>
  <message>
    <source>Pleistocene deposits that are mainly sand.</source>
    <translation>砂を主体とする洪積層です。</translation>
  </message>
  <message>
    <source>Pleistocene deposits that are mainly silt and clay.</source>
    <translation>シルト・粘土を主体とする洪積層です。</translation>
  </message>
  <message>
    <source>Weathered sedimentary rock of Tertiary age.</source>
    <translation>第三紀の堆積岩が風化した地盤です。</translation>
  </message>
  <message>
    <source>Rock or loose boulders show at the surface: hard or soft rock with fresh outcrops, or terrace deposits.</source>
    <translation>地表に岩や転石・浮石が見える斜面。未風化の露岩がある硬岩・軟岩、または段丘堆積物です。</translation>
  </message>
  <message>
    <source>Gravelly or sandy soil at the surface: weathered rock with no outcrop, decomposed granite, weathered volcanic breccia, or colluvium.</source>
    <translation>地表が礫まじり土・砂質土の斜面。露岩のない風化岩、マサ、風化した火山砕屑岩、崩積土です。</translation>
  </message>
  <message>
    <source>Clayey soil at the surface, over volcanic ejecta.</source>
    <translation>地表が粘質土で、地盤が火山砕屑物の斜面です。</translation>
  </message>
  <message>
    <source>Road Earthworks: Retaining Walls (2012), tables 4-5 and 4-6</source>
    <translation>道路土工 擁壁工指針（平成24年）解表4-5・4-6</translation>
  </message>
  <message>
    <source>The worked example of a calculation sheet for Notice 332</source>
    <translation>告示第332号の計算書の計算例</translation>
  </message>
  <message>
    <source>Calculation sheet for Notice 332, table 1, after Chiba's survey manual (2005)</source>
    <translation>告示第332号の計算書 表1（千葉県 基礎調査マニュアル（案）2005 による）</translation>
  </message>
  <message>
    <source>Calculation sheet for Notice 332, table 2, after Chiba's survey manual (2005)</source>
    <translation>告示第332号の計算書 表2（千葉県 基礎調査マニュアル（案）2005 による）</translation>
  </message>
  <message>
    <source>Calculation sheet for Notice 332, table 3, after Road Earthworks (1999)</source>
    <translation>告示第332号の計算書 表3（道路土工 擁壁工指針 平成11年 による）</translation>
  </message>
  <message>
    <source>Manual of Disaster Prevention on Housing Land (2007); φ is derived from its earth pressure coefficient</source>
    <translation>宅地防災マニュアルの解説（平成19年）。φ は土圧係数からの換算値</translation>
  </message>
  <message>
    <source>Design and Examples of Slope Failure Prevention Works (2019), table 8-21</source>
    <translation>新・斜面崩壊防止工事の設計と実例（令和元年）表8-21</translation>
  </message>
  <message>
    <source>Height of the deposit</source>
    <translation>堆積の高さの求め方</translation>
  </message>
  <message>
    <source>Level, as on Hokkaido's sheet (hsa = h1)</source>
    <translation>水平堆積（北海道の計算書、hsa = h1）</translation>
  </message>
  <message>
    <source>Spread sideways</source>
    <translation>側方に広がる堆積</translation>
  </message>
  <message>
    <source>A general design value.</source>
    <translation>設計に用いる一般値です。</translation>
  </message>
  <message>
    <source>Source: {source}.</source>
    <translation>出典：{source}。</translation>
  </message>
  <message>
    <source>{name} cannot be read as a table: {reason}</source>
    <translation>{name} を表として読めません：{reason}</translation>
  </message>
  <message>
    <source>{name}: the row “{row}” has more cells than the header. Put quotes round values that contain the separator.</source>
    <translation>{name}：行「{row}」の列数が見出しより多くなっています。区切り文字を含む値は引用符で囲んでください。</translation>
  </message>
  <message>
    <source>{table}: both {names} could be “{field}”. Rename one to {name}.</source>
    <translation>{table}：{names} のどちらが「{field}」か判断できません。一方の名前を {name} にしてください。</translation>
  </message>
  <message>
    <source>{table}: {name} is in {unit}, but “{field}” is needed. Convert it.</source>
    <translation>{table}：{name} の単位は {unit} ですが、必要なのは「{field}」です。換算してください。</translation>
  </message>
  <message>
    <source>{table} has no field {name} for “{field}”. Choose or rename one of: {names}</source>
    <translation>{table} に「{field}」のフィールド {name} がありません。次から選ぶか、名前を変えてください：{names}</translation>
  </message>
  <message>
    <source>{name} is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.</source>
    <translation>{name} はUTF-8・UTF-16・Shift_JISのテキストではありません。UTF-8で保存してください。</translation>
  </message>
  <message>
    <source>Choose a DEM first.</source>
    <translation>先にDEMを選んでください。</translation>
  </message>
  <message>
    <source>Draw or select a section first.</source>
    <translation>先に測線を引くか選んでください。</translation>
  </message>
  <message>
    <source>Not judged, since they are of another job: {names}</source>
    <translation>別の業務の箇所のため判定していません: {names}</translation>
  </message>
  <message>
    <source>What changed on a newer DEM</source>
    <translation>新しいDEMでの変化</translation>
  </message>
  <message>
    <source>The sites have changed since they were compared. Compare again.</source>
    <translation>比較した後に箇所が変更されました。もう一度比較してください。</translation>
  </message>
  <message>
    <source>Before → after</source>
    <translation>変化前 → 変化後</translation>
  </message>
  <message>
    <source>Compare</source>
    <translation>比較</translation>
  </message>
  <message>
    <source>Replace the sites</source>
    <translation>箇所を置き換える</translation>
  </message>
  <message>
    <source>Leave as they are</source>
    <translation>そのままにする</translation>
  </message>
  <message>
    <source>Newer DEM or planned ground</source>
    <translation>新しいDEMまたは計画地盤</translation>
  </message>
  <message>
    <source>Measuring… The status bar shows the progress, and can cancel it.</source>
    <translation>計測中… 進捗の確認と中止はステータスバーで行えます。</translation>
  </message>
  <message>
    <source>Sites now measured on {name}: {count}. Undo (Ctrl+Z) brings back their sections; then choose their DEM again.</source>
    <translation>{count} 箇所を {name} での計測結果に置き換えました。元に戻す（Ctrl+Z）で測線が戻ります。その後、元のDEMを選び直してください。</translation>
  </message>
  <message>
    <source>Every site is measured on it. Nothing is replaced until you say so.</source>
    <translation>すべての箇所をこの地形で計測します。指示するまで何も置き換えません。</translation>
  </message>
  <message>
    <source>Sections whose hand-set ends, lines or surveyed values are kept: {count}</source>
    <translation>手動の下端・上端、指定した線、実測値を保持した測線: {count}</translation>
  </message>
  <message>
    <source>Sections</source>
    <translation>測線</translation>
  </message>
  <message>
    <source>Buildings</source>
    <translation>建築物</translation>
  </message>
  <message>
    <source>Zones</source>
    <translation>区域</translation>
  </message>
  <message>
    <source>Site {site}, section {section}</source>
    <translation>箇所 {site}・測線 {section}</translation>
  </message>
  <message>
    <source>toe {:+.1f} m</source>
    <translation>下端 {:+.1f} m</translation>
  </message>
  <message>
    <source>None</source>
    <translation>なし</translation>
  </message>
  <message>
    <source>Soil depth</source>
    <translation>土層厚</translation>
  </message>
  <message>
    <source>Water depth</source>
    <translation>水位の深さ</translation>
  </message>
  <message>
    <source>Compute</source>
    <translation>計算</translation>
  </message>
  <message>
    <source>Report…</source>
    <translation>報告書…</translation>
  </message>
  <message>
    <source>Cancel</source>
    <translation>中止</translation>
  </message>
  <message>
    <source>Computing…</source>
    <translation>計算中…</translation>
  </message>
  <message>
    <source>The result is out of date. Compute it again.</source>
    <translation>結果が古くなっています。再計算してください。</translation>
  </message>
  <message>
    <source>c and the soil's depth are placeholders. Enter the site's own.</source>
    <translation>cと土層厚は仮の値です。現地の値を入力してください。</translation>
  </message>
  <message>
    <source>The site was measured on other ground. Measure it again first.</source>
    <translation>この箇所は別の地形データで計測されています。先に再計測してください。</translation>
  </message>
  <message>
    <source>Weakest masses in 3D</source>
    <translation>三次元の危険土塊</translation>
  </message>
  <message>
    <source>The site changed during the search. Compute it again.</source>
    <translation>探索中に箇所が変更されました。もう一度計算してください。</translation>
  </message>
  <message>
    <source>No mass of these volumes fits the slope. Change their range.</source>
    <translation>この土量の範囲では、斜面に収まる土塊がありません。範囲を変更してください。</translation>
  </message>
  <message>
    <source>Cliff ordinance</source>
    <translation>がけ条例</translation>
  </message>
  <message>
    <source>Catch wall</source>
    <translation>待受け擁壁</translation>
  </message>
  <message>
    <source>Sensitivity</source>
    <translation>感度分析</translation>
  </message>
  <message>
    <source>Drag a line or a point. Double-click a line to add a point; right-click a point to remove it.</source>
    <translation>線や点をドラッグで動かせます。線をダブルクリックで点を追加、点を右クリックで削除します。</translation>
  </message>
  <message>
    <source>Distance from the toe (m)</source>
    <translation>下端からの水平距離 (m)</translation>
  </message>
  <message>
    <source>Elevation (m)</source>
    <translation>標高 (m)</translation>
  </message>
  <message>
    <source>Click both ends of the load</source>
    <translation>載荷範囲の両端をクリック</translation>
  </message>
  <message>
    <source>Click points; right-click to finish</source>
    <translation>点をクリック、右クリックで確定</translation>
  </message>
  <message>
    <source>Layer</source>
    <translation>層</translation>
  </message>
  <message>
    <source>Draw the top of a new layer or seam</source>
    <translation>新しい層や弱層の上面を描く</translation>
  </message>
  <message>
    <source>Bedrock</source>
    <translation>基岩</translation>
  </message>
  <message>
    <source>Draw the top of the bedrock</source>
    <translation>基岩面を描く</translation>
  </message>
  <message>
    <source>Water level</source>
    <translation>水位</translation>
  </message>
  <message>
    <source>Draw the water table</source>
    <translation>地下水位を描く</translation>
  </message>
  <message>
    <source>Load</source>
    <translation>荷重</translation>
  </message>
  <message>
    <source>Parallel flow</source>
    <translation>平行浸透流</translation>
  </message>
  <message>
    <source>Water flows parallel to its table, instead of a hydrostatic head</source>
    <translation>静水圧ではなく、地下水面に平行な浸透流とする</translation>
  </message>
  <message>
    <source>Remove this layer</source>
    <translation>この層を削除</translation>
  </message>
  <message>
    <source>Remove the water table</source>
    <translation>地下水位を削除</translation>
  </message>
  <message>
    <source>Remove this load</source>
    <translation>この荷重を削除</translation>
  </message>
  <message>
    <source>Depth of the layer's top, if that is even</source>
    <translation>層の上面の深さ（一定の場合）</translation>
  </message>
  <message>
    <source>Give a thickness to make the layer a seam</source>
    <translation>厚さを入力すると、その厚さの弱層（挟み層）になります</translation>
  </message>
  <message>
    <source>Layers</source>
    <translation>地層</translation>
  </message>
  <message>
    <source>Top at (m)</source>
    <translation>上面深さ (m)</translation>
  </message>
  <message>
    <source>Seam (m)</source>
    <translation>弱層厚 (m)</translation>
  </message>
  <message>
    <source>Water and loads</source>
    <translation>水位・荷重</translation>
  </message>
  <message>
    <source>Water at (m)</source>
    <translation>水位深さ (m)</translation>
  </message>
  <message>
    <source>Crack and target</source>
    <translation>亀裂・計画</translation>
  </message>
  <message>
    <source>Crack (m)</source>
    <translation>亀裂深さ (m)</translation>
  </message>
  <message>
    <source>Filled (m)</source>
    <translation>水深 (m)</translation>
  </message>
  <message>
    <source>Present Fs</source>
    <translation>現状Fs</translation>
  </message>
  <message>
    <source>Solve for</source>
    <translation>逆算</translation>
  </message>
  <message>
    <source>Least (m)</source>
    <translation>最小深 (m)</translation>
  </message>
  <message>
    <source>Drawn</source>
    <translation>作図</translation>
  </message>
  <message>
    <source>Surface soil</source>
    <translation>表層</translation>
  </message>
  <message>
    <source>Slope stability</source>
    <translation>斜面安定解析</translation>
  </message>
  <message>
    <source>The saved inputs of this section's stability cannot be read.</source>
    <translation>この測線の安定計算の保存された入力を読めません。</translation>
  </message>
  <message>
    <source>Copy these inputs</source>
    <translation>この入力をコピー</translation>
  </message>
  <message>
    <source>Paste inputs</source>
    <translation>入力を貼り付け</translation>
  </message>
  <message>
    <source>Save as a model file…</source>
    <translation>モデルファイルとして保存…</translation>
  </message>
  <message>
    <source>More</source>
    <translation>その他</translation>
  </message>
  <message>
    <source>Draw in a larger window</source>
    <translation>大きなウィンドウで描く</translation>
  </message>
  <message>
    <source>; </source>
    <translation>、</translation>
  </message>
  <message>
    <source>Unknown</source>
    <translation>不明</translation>
  </message>
  <message>
    <source>Wall conditions</source>
    <translation>擁壁の条件</translation>
  </message>
  <message>
    <source>Backfill preset</source>
    <translation>裏込め土のプリセット</translation>
  </message>
  <message>
    <source>Give the bearing ground's φ or cohesion to check it under the inclined load.</source>
    <translation>支持地盤の φ または粘着力を入力すると、傾斜荷重に対する支持力も照査します。</translation>
  </message>
  <message>
    <source>Height (m)</source>
    <translation>壁高 (m)</translation>
  </message>
  <message>
    <source>Top (m)</source>
    <translation>天端幅 (m)</translation>
  </message>
  <message>
    <source>Fence (m)</source>
    <translation>防護柵 (m)</translation>
  </message>
  <message>
    <source>Front 1:n</source>
    <translation>前面 1:n</translation>
  </message>
  <message>
    <source>Back 1:n</source>
    <translation>背面 1:n</translation>
  </message>
  <message>
    <source>Backfill (m)</source>
    <translation>裏込め (m)</translation>
  </message>
  <message>
    <source>Embedded (m)</source>
    <translation>根入れ (m)</translation>
  </message>
  <message>
    <source>A negative batter leans towards the slope.</source>
    <translation>負の値は斜面側へもたれる勾配（もたれ式）です。</translation>
  </message>
  <message>
    <source>Conditions…</source>
    <translation>条件…</translation>
  </message>
  <message>
    <source>Backfill, ground, concrete and earthquake</source>
    <translation>裏込め土、支持地盤、コンクリート、地震</translation>
  </message>
  <message>
    <source>Check</source>
    <translation>照査</translation>
  </message>
  <message>
    <source>Check this wall on every section of the site, and keep the result.</source>
    <translation>この擁壁を箇所の全測線で照査し、結果を保存します。</translation>
  </message>
  <message>
    <source>Smallest wall</source>
    <translation>最小断面</translation>
  </message>
  <message>
    <source>Find the height, top and front with the least concrete for the whole site.</source>
    <translation>箇所全体でコンクリート量が最小になる壁高・天端幅・前面勾配を求めます。</translation>
  </message>
  <message>
    <source>Dimensions</source>
    <translation>寸法図</translation>
  </message>
  <message>
    <source>This section: {verdict}.</source>
    <translation>この測線：{verdict}。</translation>
  </message>
  <message>
    <source>Out of date: the site has changed. Check it again.</source>
    <translation>箇所が変更されたため、結果は最新ではありません。もう一度照査してください。</translation>
  </message>
  <message>
    <source>Not yet checked along the site.</source>
    <translation>箇所全体ではまだ照査していません。</translation>
  </message>
  <message>
    <source>It passes on {passed} of {count} sections.</source>
    <translation>{count} 測線中 {passed} 測線で OK です。</translation>
  </message>
  <message>
    <source>The wall is taken as existing.</source>
    <translation>擁壁は既設として扱っています。</translation>
  </message>
  <message>
    <source>NG on sections {names}.</source>
    <translation>NG の測線：{names}。</translation>
  </message>
  <message>
    <source>Red stays on sections {names}.</source>
    <translation>特別警戒区域が残る測線：{names}。</translation>
  </message>
  <message>
    <source>No wall below sections {names}.</source>
    <translation>擁壁がない測線：{names}。</translation>
  </message>
  <message>
    <source>An earlier release checked this wall, without the slope's thrust or the wall's ends, so red may be too small. Check it again.</source>
    <translation>この擁壁は以前のバージョンで照査したもので、斜面の土圧と擁壁の端部を考慮していません。特別警戒区域が過小のおそれがあるため、照査し直してください。</translation>
  </message>
  <message>
    <source>Draw its line with the Works tool to see what it protects.</source>
    <translation>「対策工」ツールで擁壁の線を描くと、保全される範囲がわかります。</translation>
  </message>
  <message>
    <source>Check a catch wall</source>
    <translation>待受け擁壁の照査</translation>
  </message>
  <message>
    <source>Gake (steep slopes)</source>
    <translation>Gake（がけ崩れ）</translation>
  </message>
  <message>
    <source>Runout</source>
    <translation>土石等の到達範囲</translation>
  </message>
  <message>
    <source>Houses</source>
    <translation>建築物</translation>
  </message>
  <message>
    <source>Soil</source>
    <translation>土質</translation>
  </message>
  <message>
    <source>Checks</source>
    <translation>照査</translation>
  </message>
  <message>
    <source>One building</source>
    <translation>1棟の計算</translation>
  </message>
  <message>
    <source>Choose Toe line, and click along the foot of the slope.</source>
    <translation>「下端線」を選び、斜面の下端に沿ってクリックしてください。</translation>
  </message>
  <message>
    <source>The site has no steep slope, and so no toe or crest line.</source>
    <translation>この箇所には急傾斜地がないため、下端線も上端線もありません。</translation>
  </message>
  <message>
    <source>No line of {name} crosses a section within {reach:g} m of its end.</source>
    <translation>{name} には、測線の端から {reach:g} m 以内で測線と交わる線がありません。</translation>
  </message>
  <message>
    <source>Sections that end on your lines: {count} of {total}.</source>
    <translation>指定した線を端とする測線: {total} 本中 {count} 本。</translation>
  </message>
  <message>
    <source>With the line's own heights: {count}.</source>
    <translation>線の標高を用いた測線: {count} 本。</translation>
  </message>
  <message>
    <source>Heights are the DEM's.</source>
    <translation>標高はDEMの値です。</translation>
  </message>
  <message>
    <source>This site was measured on another DEM. Measure it again first.</source>
    <translation>この箇所は別のDEMで計測されています。先に再計測してください。</translation>
  </message>
  <message>
    <source>The line was not changed: that is too little to move a zone.</source>
    <translation>変更が小さく区域が変わらないため、線は変更していません。</translation>
  </message>
  <message>
    <source>No steep slope, and so no zone, is left at section {names}.</source>
    <translation>測線 {names} は急傾斜地に該当しなくなり、区域がありません。</translation>
  </message>
  <message>
    <source>Draw the new stretch beside the line that it replaces.</source>
    <translation>新しい区間は、置き換える線の近くに描いてください。</translation>
  </message>
  <message>
    <source>The toe line and the crest line must not cross.</source>
    <translation>下端線と上端線を交差させることはできません。</translation>
  </message>
  <message>
    <source>By its name, {name} is a DSM, whose trees and roofs read as cliffs. Use the ground data (DEM or DTM).</source>
    <translation>{name} は名前から DSM と思われます。樹木や屋根ががけとして読まれるため、地盤のデータ（DEM または DTM）を使ってください。</translation>
  </message>
  <message>
    <source>Sample hillside (made up)</source>
    <translation>サンプル斜面（架空）</translation>
  </message>
  <message>
    <source>Sample houses</source>
    <translation>サンプル建築物</translation>
  </message>
  <message>
    <source>The DEM is kept in {path}.</source>
    <translation>DEMを {path} に保存しました。</translation>
  </message>
  <message>
    <source>Settings…</source>
    <translation>設定…</translation>
  </message>
  <message>
    <source>{name} has no points or lines.</source>
    <translation>{name} には点も線もありません。</translation>
  </message>
  <message>
    <source>Type a latitude and a longitude in Japan, such as 32.58, 131.66.</source>
    <translation>国内の緯度と経度を「32.58, 131.66」のように入力してください。</translation>
  </message>
  <message>
    <source>Turn on the Processing plugin first.</source>
    <translation>先にプロセシングプラグインを有効にしてください。</translation>
  </message>
  <message>
    <source>{name} is not of this ground. Choose its buildings in the Houses tab.</source>
    <translation>{name} はこの地形の建築物ではありません。「建築物」タブで建築物のレイヤを選んでください。</translation>
  </message>
  <message>
    <source>Relief</source>
    <translation>微地形図</translation>
  </message>
  <message>
    <source>Ground over 30°</source>
    <translation>傾斜30°以上</translation>
  </message>
  <message>
    <source>Contours every {interval:g} m</source>
    <translation>等高線（{interval:g} m間隔）</translation>
  </message>
  <message>
    <source>User guide</source>
    <translation>使い方</translation>
  </message>
  <message>
    <source>guide.md</source>
    <translation>guide.ja.md</translation>
  </message>
  <message>
    <source>Method: slopes, forces and zones</source>
    <translation>計算方法：斜面・力・区域</translation>
  </message>
  <message>
    <source>method.md</source>
    <translation>method.ja.md</translation>
  </message>
  <message>
    <source>Method: faces, screening and buildings</source>
    <translation>計算方法：斜面の抽出と建築物の判定</translation>
  </message>
  <message>
    <source>screening.md</source>
    <translation>screening.ja.md</translation>
  </message>
  <message>
    <source>Limits of the results</source>
    <translation>適用限界</translation>
  </message>
  <message>
    <source>limits.md</source>
    <translation>limits.ja.md</translation>
  </message>
  <message>
    <source>Validation</source>
    <translation>検証</translation>
  </message>
  <message>
    <source>validation.md</source>
    <translation>validation.ja.md</translation>
  </message>
  <message>
    <source>Glossary</source>
    <translation>用語集</translation>
  </message>
  <message>
    <source>Back</source>
    <translation>戻る</translation>
  </message>
  <message>
    <source>This line climbs the slope, so it looks like a section. Draw a toe line along the foot of the slope, or choose Two clicks for a section.</source>
    <translation>この線は斜面を登っており、測線のように見えます。下端線は斜面の裾に沿って描いてください。測線を引くときは「2点で測線」を選んでください。</translation>
  </message>
  <message>
    <source>Sections along a toe line</source>
    <translation>下端線に沿って測線を配置</translation>
  </message>
  <message>
    <source>Open sections from a layer</source>
    <translation>レイヤから測線を取り込む</translation>
  </message>
  <message>
    <source>Only the sites whose zones are selected on the map are taken.</source>
    <translation>地図上で区域を選択している箇所だけを取り込みます。</translation>
  </message>
  <message>
    <source>Make the wall planned</source>
    <translation>擁壁を計画にする</translation>
  </message>
  <message>
    <source>Make the wall existing</source>
    <translation>擁壁を既設にする</translation>
  </message>
  <message>
    <source>Make the slope works planned</source>
    <translation>法面工を計画にする</translation>
  </message>
  <message>
    <source>Make the slope works existing</source>
    <translation>法面工を既設にする</translation>
  </message>
  <message>
    <source>Delete the selected sections</source>
    <translation>選択した測線を削除</translation>
  </message>
  <message>
    <source>Delete the wall line</source>
    <translation>擁壁線を削除</translation>
  </message>
  <message>
    <source>Delete the excluded land</source>
    <translation>除外範囲を削除</translation>
  </message>
  <message>
    <source>Delete the slope works</source>
    <translation>法面工を削除</translation>
  </message>
  <message>
    <source>A permit uses the values that the governor has published; these are estimates.</source>
    <translation>建築確認では知事が公示した値を使います。ここに示す値は推定値です。</translation>
  </message>
  <message>
    <source>Outside the zones.</source>
    <translation>区域外です。</translation>
  </message>
  <message>
    <source>In the yellow zone. An ordinary house bears these forces.</source>
    <translation>警戒区域内です。力は通常の建築物の耐力以下です。</translation>
  </message>
  <message>
    <source>In the red zone. Notice 383 requires a structural calculation.</source>
    <translation>特別警戒区域内です。告示第383号により構造計算が必要です。</translation>
  </message>
  <message>
    <source>In the red zone. The reinforced-concrete forms of Notice 383 will do.</source>
    <translation>特別警戒区域内です。告示第383号の鉄筋コンクリート造の仕様規定を適用できます。</translation>
  </message>
  <message>
    <source>Open elevation data…</source>
    <translation>標高データを開く…</translation>
  </message>
  <message>
    <source>Get GSI's elevations for this view</source>
    <translation>表示範囲の標高を国土地理院から取得</translation>
  </message>
  <message>
    <source>Try a sample hillside</source>
    <translation>サンプル斜面で試す</translation>
  </message>
  <message>
    <source>Open a folder of elevation data…</source>
    <translation>標高データのフォルダを開く…</translation>
  </message>
  <message>
    <source>Get a DEM</source>
    <translation>DEMを用意する</translation>
  </message>
  <message>
    <source>Show relief, contours and ground over 30°</source>
    <translation>微地形図（CS立体図風）・等高線・傾斜30°以上を表示</translation>
  </message>
  <message>
    <source>The map is empty. Type the site's latitude and longitude:</source>
    <translation>地図が空です。現地の緯度と経度を入力してください：</translation>
  </message>
  <message>
    <source>GeoTIFF, a GSI download, LEM, LAS, x y z, SIMA, LandXML, PLATEAU or DXF.</source>
    <translation>GeoTIFF、基盤地図情報、LEM、LAS、XYZ、SIMA、LandXML、PLATEAU、DXF。</translation>
  </message>
  <message>
    <source>Downloads elevation tiles. It needs the internet.</source>
    <translation>標高タイルをダウンロードします。インターネット接続が必要です。</translation>
  </message>
  <message>
    <source>Made-up ground with houses. It works offline.</source>
    <translation>架空の地形と建築物です。オフラインで使えます。</translation>
  </message>
  <message>
    <source>Gake needs the heights of the ground (a DEM).</source>
    <translation>はじめに地盤の標高（DEM）を用意します。</translation>
  </message>
  <message>
    <source>Next close call</source>
    <translation>次の境界付近</translation>
  </message>
  <message>
    <source>Choose the House tool, and click a house or any point.</source>
    <translation>「建築物」ツールで、建築物または任意の地点をクリックしてください。</translation>
  </message>
  <message>
    <source>In the yellow zone, behind the catch wall. Without the wall it would be in red.</source>
    <translation>警戒区域内で、待受け擁壁に守られています。擁壁がなければ特別警戒区域内です。</translation>
  </message>
  <message>
    <source>In the yellow zone.</source>
    <translation>警戒区域内です。</translation>
  </message>
  <message>
    <source>Outside the zones drawn so far. Slopes without sections are not judged.</source>
    <translation>作成済みの区域の外です。測線のない斜面は判定していません。</translation>
  </message>
  <message>
    <source>{distance:.1f} m outside red</source>
    <translation>レッドの境界から {distance:.1f} m 外側</translation>
  </message>
  <message>
    <source>{distance:.1f} m inside red</source>
    <translation>レッドの境界から {distance:.1f} m 内側</translation>
  </message>
  <message>
    <source>The project has no other line layer.</source>
    <translation>ほかのラインレイヤがありません。</translation>
  </message>
  <message>
    <source>Toe line</source>
    <translation>下端線</translation>
  </message>
  <message>
    <source>Crest line</source>
    <translation>上端線</translation>
  </message>
  <message>
    <source>Redraw a stretch</source>
    <translation>一部を描き直す</translation>
  </message>
  <message>
    <source>Take it from a layer</source>
    <translation>レイヤから取り込む</translation>
  </message>
  <message>
    <source>Back to the ground's own line</source>
    <translation>地形から求めた線に戻す</translation>
  </message>
  <message>
    <source>Save own figures…</source>
    <translation>独自の数値を保存…</translation>
  </message>
  <message>
    <source>Delete</source>
    <translation>削除</translation>
  </message>
  <message>
    <source>Export…</source>
    <translation>書き出し…</translation>
  </message>
  <message>
    <source>Import…</source>
    <translation>読み込み…</translation>
  </message>
  <message>
    <source>Your own ordinances</source>
    <translation>独自の条例</translation>
  </message>
  <message>
    <source>Sheet…</source>
    <translation>検討書…</translation>
  </message>
  <message>
    <source>Deleted the preset {name}.</source>
    <translation>プリセット {name} を削除しました。</translation>
  </message>
  <message>
    <source>Undo</source>
    <translation>元に戻す</translation>
  </message>
  <message>
    <source>Imported presets: {names}</source>
    <translation>読み込んだプリセット：{names}</translation>
  </message>
  <message>
    <source>One page for the clicked house. Choose an ordinance first.</source>
    <translation>クリックした建築物の検討書を1枚作成します。先に条例を選んでください。</translation>
  </message>
  <message>
    <source>Report</source>
    <translation>報告書</translation>
  </message>
  <message>
    <source>This site, short…</source>
    <translation>この箇所（概要版）…</translation>
  </message>
  <message>
    <source>All sites, short…</source>
    <translation>全箇所（概要版）…</translation>
  </message>
  <message>
    <source>This site, in full…</source>
    <translation>この箇所（詳細版）…</translation>
  </message>
  <message>
    <source>All sites, in full…</source>
    <translation>全箇所（詳細版）…</translation>
  </message>
  <message>
    <source>This site into my own workbook…</source>
    <translation>この箇所を自分の様式（Excel）に出力…</translation>
  </message>
  <message>
    <source>Open the zone map as a layout</source>
    <translation>区域図をレイアウトで開く</translation>
  </message>
  <message>
    <source>To check: {count}</source>
    <translation>要確認 {count} 件</translation>
  </message>
  <message>
    <source>Wrote {path}, with the workbook and the CAD files beside it.</source>
    <translation>{path} を作成しました。計算書（Excel）とCADファイルも同じフォルダにあります。</translation>
  </message>
  <message>
    <source>Your workbook, with placeholders</source>
    <translation>差し込み項目を入れた様式</translation>
  </message>
  <message>
    <source>Back to the DEM's toe and crest</source>
    <translation>DEMから求めた上下端に戻す</translation>
  </message>
  <message>
    <source>Checked</source>
    <translation>確認済み</translation>
  </message>
  <message>
    <source>Measure again</source>
    <translation>再計測</translation>
  </message>
  <message>
    <source>Crest at</source>
    <translation>上端の位置</translation>
  </message>
  <message>
    <source>Toe at</source>
    <translation>下端の位置</translation>
  </message>
  <message>
    <source>Surveyed H</source>
    <translation>実測 H</translation>
  </message>
  <message>
    <source>Surveyed θu</source>
    <translation>実測 θu</translation>
  </message>
  <message>
    <source>Horizontal position on the profile's axis; not an elevation</source>
    <translation>断面図の横軸上の水平位置です（標高ではありません）</translation>
  </message>
  <message>
    <source>Red</source>
    <translation>レッド</translation>
  </message>
  <message>
    <source>Yellow</source>
    <translation>イエロー</translation>
  </message>
  <message>
    <source>Adjusted</source>
    <translation>手動</translation>
  </message>
  <message>
    <source>Borderline</source>
    <translation>要件に近い</translation>
  </message>
  <message>
    <source>Sites of a town…</source>
    <translation>箇所の抽出と一覧…</translation>
  </message>
  <message>
    <source>Measure the site again</source>
    <translation>この箇所を再計測</translation>
  </message>
  <message>
    <source>Rename the site</source>
    <translation>箇所名を変更</translation>
  </message>
  <message>
    <source>Rename the section</source>
    <translation>測線名を変更</translation>
  </message>
  <message>
    <source>Renumber the sections</source>
    <translation>測線番号を振り直す</translation>
  </message>
  <message>
    <source>Delete the site</source>
    <translation>箇所を削除</translation>
  </message>
  <message>
    <source>Add the sites of another Gake file…</source>
    <translation>別のGakeファイルの箇所を追加…</translation>
  </message>
  <message>
    <source>Redo</source>
    <translation>やり直す</translation>
  </message>
  <message>
    <source>(new site)</source>
    <translation>（新しい箇所）</translation>
  </message>
  <message>
    <source>Today</source>
    <translation>今日</translation>
  </message>
  <message>
    <source>Add photos…</source>
    <translation>写真を追加…</translation>
  </message>
  <message>
    <source>Remove the photo</source>
    <translation>写真を外す</translation>
  </message>
  <message>
    <source>Photos</source>
    <translation>写真</translation>
  </message>
  <message>
    <source>Before the report</source>
    <translation>報告書を作る前に確認すること</translation>
  </message>
  <message>
    <source>Nothing is left to check.</source>
    <translation>未確認の項目はありません。</translation>
  </message>
  <message>
    <source>Automatic</source>
    <translation>自動</translation>
  </message>
  <message>
    <source>W by the printed formula 3.94·V^0.366</source>
    <translation>W を近似式 3.94·V^0.366 で求める</translation>
  </message>
  <message>
    <source>Save…</source>
    <translation>保存…</translation>
  </message>
  <message>
    <source>Constants were changed.</source>
    <translation>定数を変更しています。</translation>
  </message>
  <message>
    <source>{field} is outside its usual range, {lowest:g} to {highest:g}.</source>
    <translation>{field} が一般的な範囲（{lowest:g}～{highest:g}）を外れています。</translation>
  </message>
  <message>
    <source>Name of the preset</source>
    <translation>プリセット名</translation>
  </message>
  <message>
    <source>It is no longer a steep slope, and has no zone.</source>
    <translation>急傾斜地に該当しなくなり、区域がなくなりました。</translation>
  </message>
  <message>
    <source>Houses: red {red}, yellow {yellow}, close calls {close}</source>
    <translation>建築物：レッド {red}、イエロー {yellow}、境界付近 {close}</translation>
  </message>
  <message>
    <source>Click along the toe, then right-click, to make a whole site. Esc cancels.</source>
    <translation>下端に沿ってクリックし、右クリックで1箇所分の測線を作ります。Escで中止します。</translation>
  </message>
  <message>
    <source>Two clicks</source>
    <translation>2点で測線</translation>
  </message>
  <message>
    <source>Click below and above the slope to draw a section. Esc cancels.</source>
    <translation>斜面の下と上をクリックして測線を引きます。Escで中止します。</translation>
  </message>
  <message>
    <source>One click</source>
    <translation>1点で測線</translation>
  </message>
  <message>
    <source>Click on the slope to draw a section down its fall line.</source>
    <translation>斜面をクリックすると、最大傾斜方向に測線を引きます。</translation>
  </message>
  <message>
    <source>Edit</source>
    <translation>編集</translation>
  </message>
  <message>
    <source>Drag the toe or crest line. Drag a section to slide it, a square to move its end, or the circle to turn it. Ctrl+click selects several. Right-click for more.</source>
    <translation>下端線・上端線はドラッグで動かせます。測線は線で平行移動、四角で端点を移動、丸で回転します。Ctrl+クリックで複数選択、右クリックでその他の操作ができます。</translation>
  </message>
  <message>
    <source>House</source>
    <translation>建築物</translation>
  </message>
  <message>
    <source>Click a house or any point for its zone and forces.</source>
    <translation>建築物または任意の地点をクリックすると、区域と力を表示します。</translation>
  </message>
  <message>
    <source>Exclude</source>
    <translation>除外</translation>
  </message>
  <message>
    <source>Click round land that debris cannot reach, then right-click. Esc cancels.</source>
    <translation>土石等が明らかに到達しない土地を囲み、右クリックで確定します。Escで中止します。</translation>
  </message>
  <message>
    <source>Works</source>
    <translation>対策工</translation>
  </message>
  <message>
    <source>Click along the wall, then right-click. The arrow offers other works.</source>
    <translation>擁壁に沿ってクリックし、右クリックで確定します。ほかの対策工は矢印から選べます。</translation>
  </message>
  <message>
    <source>Existing catch wall</source>
    <translation>既設の待受け擁壁</translation>
  </message>
  <message>
    <source>Planned catch wall</source>
    <translation>計画の待受け擁壁</translation>
  </message>
  <message>
    <source>The line is the toe itself</source>
    <translation>描いた線をそのまま下端とする</translation>
  </message>
  <message>
    <source>Click round the slope that the works hold, then right-click. Esc cancels.</source>
    <translation>法面工で抑えられた斜面を囲むようにクリックし、右クリックで確定します。Esc で中止します。</translation>
  </message>
  <message>
    <source>Click along the new stretch, then right-click. Esc cancels.</source>
    <translation>新しい区間に沿ってクリックし、右クリックで終えます。Escで中止します。</translation>
  </message>
  <message>
    <source>Largest spacing of sections (m)</source>
    <translation>測線の最大間隔 (m)</translation>
  </message>
  <message>
    <source>Draw or select a section to see its profile.</source>
    <translation>測線を引くか選ぶと、横断図を表示します。</translation>
  </message>
  <message>
    <source>Force chart</source>
    <translation>力のグラフ</translation>
  </message>
  <message>
    <source>Position on the section (m)</source>
    <translation>測線上の位置 (m)</translation>
  </message>
  <message>
    <source>{name} lies beside this project, which was saved without it.</source>
    <translation>このプロジェクトに登録されていない測線ファイル {name} が同じフォルダにあります。</translation>
  </message>
  <message>
    <source>Open</source>
    <translation>開く</translation>
  </message>
  <message>
    <source>QGIS ended before the work of {time} was saved in a project. It is in {path}.</source>
    <translation>{time} の作業をプロジェクトに保存する前に QGIS が終了しました。作業内容は {path} に残っています。</translation>
  </message>
  <message>
    <source>Save or discard your edits to the layers of Gake first.</source>
    <translation>先にGakeのレイヤの編集を保存または破棄してください。</translation>
  </message>
  <message>
    <source>Left out, as the sample's or in another plane system: {sites}. Select one to report on it.</source>
    <translation>サンプルの箇所、または平面直角座標系が異なる箇所のため除外しました：{sites}。出力するには、その箇所を選択してください。</translation>
  </message>
  <message>
    <source>A saved check of site {site} is out of date, and was left out.</source>
    <translation>箇所 {site} の保存済みの照査は条件が変わっているため、含めていません。</translation>
  </message>
  <message>
    <source>Keep for the report</source>
    <translation>報告書に載せる</translation>
  </message>
  <message>
    <source>Zoom to the slide</source>
    <translation>崩壊の範囲にズーム</translation>
  </message>
  <message>
    <source>Whole site</source>
    <translation>箇所全体を計算</translation>
  </message>
  <message>
    <source>Follow the notice's debris from the whole crest, as masses.</source>
    <translation>告示の土石等を、上端全体から質点として追跡します。</translation>
  </message>
  <message>
    <source>Exclude the offer</source>
    <translation>候補地を除外</translation>
  </message>
  <message>
    <source>The piece that is selected in the list, or else all of them.</source>
    <translation>一覧で選んだ候補地を除外します。選んでいなければ、すべてを除外します。</translation>
  </message>
  <message>
    <source>Click a section on the map to see its slide.</source>
    <translation>地図で測線をクリックすると、その崩壊を表示します。</translation>
  </message>
  <message>
    <source>The slide that was kept is out of date. Keep this one instead.</source>
    <translation>保存した崩壊は古くなりました。「報告書に載せる」で保存し直してください。</translation>
  </message>
  <message>
    <source>One slide</source>
    <translation>1 つの崩壊</translation>
  </message>
  <message>
    <source>Another DEM or other buildings are chosen now. Run it again.</source>
    <translation>計算したときと DEM または建築物が異なります。計算し直してください。</translation>
  </message>
  <message>
    <source>Runout of the site</source>
    <translation>箇所の土石等の到達範囲</translation>
  </message>
  <message>
    <source>The land is excluded, on your judgement. Undo (Ctrl+Z) takes it back.</source>
    <translation>技術者の判断として、この土地を除外しました。Ctrl+Z で元に戻せます。</translation>
  </message>
  <message>
    <source>Time since the release</source>
    <translation>発生からの時間</translation>
  </message>
  <message>
    <source>Pause</source>
    <translation>一時停止</translation>
  </message>
  <message>
    <source>Play the slide</source>
    <translation>崩壊を再生</translation>
  </message>
  <message>
    <source>This section has no steep slope that was judged, so no slide.</source>
    <translation>この測線には判定済みの急傾斜地がないため、崩壊を計算できません。</translation>
  </message>
  <message>
    <source>No section crosses a steep slope, so there is no slide.</source>
    <translation>急傾斜地を横切る測線がないため、崩壊を計算できません。</translation>
  </message>
  <message>
    <source>These sites are too long to offer land for; split them: {names}</source>
    <translation>次の箇所は長すぎるため除外の候補を求められません。分割してください: {names}</translation>
  </message>
  <message>
    <source>the file or its folder is read-only. Save the project in another folder.</source>
    <translation>ファイルまたはフォルダが読み取り専用です。プロジェクトを別のフォルダに保存してください。</translation>
  </message>
  <message>
    <source>the disk is full or cannot be reached. Make room or reconnect, and try again.</source>
    <translation>ディスクに空きがないか、接続できません。空きを作るか接続し直して、もう一度お試しください。</translation>
  </message>
  <message>
    <source>another window or program is using it. Try again in a moment.</source>
    <translation>別のウィンドウまたはプログラムが使用中です。少し待ってから、もう一度お試しください。</translation>
  </message>
  <message>
    <source>the file is gone. Put it back, or reconnect its drive.</source>
    <translation>ファイルが見つかりません。元の場所に戻すか、ドライブを接続し直してください。</translation>
  </message>
  <message>
    <source>Cannot read {path}: {reason}</source>
    <translation>{path} を読み込めません: {reason}</translation>
  </message>
  <message>
    <source>Wall lines</source>
    <translation>擁壁線</translation>
  </message>
  <message>
    <source>Toe and crest lines</source>
    <translation>下端線・上端線</translation>
  </message>
  <message>
    <source>Land out of reach</source>
    <translation>土石等が到達しない土地</translation>
  </message>
  <message>
    <source>Slope works</source>
    <translation>法面工</translation>
  </message>
  <message>
    <source>Cannot open the sections in {path}. Put the file back, or repair the layers.</source>
    <translation>{path} の測線を開けません。ファイルを元の場所に戻すか、レイヤを修復してください。</translation>
  </message>
  <message>
    <source>{name} holds no sections of Gake's dock.</source>
    <translation>{name} にはGakeのパネルで作成した測線がありません。</translation>
  </message>
  <message>
    <source>Sections are saved as you draw, in {path}.</source>
    <translation>測線は引くたびに {path} に保存されます。</translation>
  </message>
  <message>
    <source>The sections are now kept in {path}. Send it with the project.</source>
    <translation>測線の保存先を {path} にしました。プロジェクトと一緒に渡してください。</translation>
  </message>
  <message>
    <source>The sections' file now has format {format}. The old one is kept as {path}.</source>
    <translation>測線のファイルを形式{format}に更新しました。元のファイルは {path} に残してあります。</translation>
  </message>
  <message>
    <source>{name} is still in use. Save again before you copy or send it.</source>
    <translation>{name} は使用中です。コピーや送付の前にもう一度保存してください。</translation>
  </message>
  <message>
    <source>“{text}” in {field} is not a number.</source>
    <translation>{field} の「{text}」は数値ではありません。</translation>
  </message>
  <message>
    <source>Site {sites} was changed in another window or by someone else, so your change was not made. The dock now shows what is in the file.</source>
    <translation>箇所 {sites} は別のウィンドウまたは他の人によって変更されていたため、今回の変更は行いませんでした。現在のファイルの内容を表示しています。</translation>
  </message>
  <message>
    <source>{reason}: section {names}</source>
    <translation>{reason}：測線 {names}</translation>
  </message>
  <message>
    <source>The zones cut a corner of your line after section {name}. Draw a section there.</source>
    <translation>測線 {name} の先で、区域が指定した線の折れ点に沿っていません。そこに測線を追加してください。</translation>
  </message>
  <message>
    <source>{check}: the saved result is out of date, and is left out of the report.</source>
    <translation>{check}：保存後に条件が変わりました。再計算するまで報告書には載りません。</translation>
  </message>
  <message>
    <source>No buildings layer is chosen, so no house is listed.</source>
    <translation>建築物レイヤが未選択のため、建築物は集計されません。</translation>
  </message>
  <message>
    <source>Close calls: {count}. Survey the toe beside these houses.</source>
    <translation>境界付近の建築物が {count} 棟あります。付近の下端を現地で確認してください。</translation>
  </message>
  <message>
    <source>Not filled in: {names}</source>
    <translation>未入力：{names}</translation>
  </message>
  <message>
    <source>the map</source>
    <translation>地図</translation>
  </message>
  <message>
    <source>A surveyed cross-section stays where it is. Edit it on the profile.</source>
    <translation>実測横断は地図上では動かせません。横断図で修正してください。</translation>
  </message>
  <message>
    <source>Site {sites} was changed in another window or by someone else. Your earlier steps can no longer be undone or redone.</source>
    <translation>箇所 {sites} は別のウィンドウまたは他の人によって変更されました。これまでの操作は、元に戻すこともやり直すこともできなくなりました。</translation>
  </message>
  <message>
    <source>Some of the rows that you edited were changed meanwhile in another window or by someone else. Your edits to those rows are not saved.</source>
    <translation>編集した行の一部は、その間に別のウィンドウまたは他の人によって変更されました。それらの行への編集は保存されません。</translation>
  </message>
  <message>
    <source>Your edits are saved, but their zones are not drawn yet. {reason}</source>
    <translation>編集内容は保存されましたが、区域はまだ更新されていません。{reason}</translation>
  </message>
  <message>
    <source>Try again</source>
    <translation>再試行</translation>
  </message>
  <message>
    <source>Your edits were followed: sections and zones of {sites} are up to date.</source>
    <translation>編集内容を反映し、箇所 {sites} の測線と区域を更新しました。</translation>
  </message>
  <message>
    <source>The zones of {sites} were drawn again. Without a DEM, no line was measured.</source>
    <translation>箇所 {sites} の区域を描き直しました。DEMがないため、測線は再計測していません。</translation>
  </message>
  <message>
    <source>{name} is not a picture that QGIS can read. Save it as JPEG or PNG.</source>
    <translation>{name} はQGISで読める画像ではありません。JPEGかPNGで保存してください。</translation>
  </message>
  <message>
    <source>Sample</source>
    <translation>サンプル</translation>
  </message>
  <message>
    <source>The ground is flat or unknown here. Click on the slope.</source>
    <translation>ここは平坦か、地形が不明です。斜面をクリックしてください。</translation>
  </message>
  <message>
    <source>A site has one wall, so its lines are all existing or all planned. Right-click the wall with the Edit tool to change its kind.</source>
    <translation>擁壁は 1 箇所に 1 つのため、線はすべて既設か、すべて計画です。区分を変えるには、編集ツールで擁壁を右クリックしてください。</translation>
  </message>
  <message>
    <source>These works change red on no section. They count only from half of the collapse's width inside their ends.</source>
    <translation>この法面工で特別警戒区域が変わる測線はありません。効果を見込むのは、端から崩壊幅の半分以上内側だけです。</translation>
  </message>
  <message>
    <source>This site is not on {name}. Choose its own DEM to measure it again.</source>
    <translation>この箇所は {name} の範囲にありません。再計測するには、この箇所のDEMを選んでください。</translation>
  </message>
  <message>
    <source>Give the site a name that no other site has.</source>
    <translation>ほかの箇所と重複しない名前を付けてください。</translation>
  </message>
  <message>
    <source>This text was not stored: {text}</source>
    <translation>次の入力は保存されていません: {text}</translation>
  </message>
  <message>
    <source>Deleted site {site}. Sections: {sections}, photos: {photos}, saved checks: {checks}, works and excluded land: {shapes}. Undo (Ctrl+Z) brings it all back until the project is closed.</source>
    <translation>箇所 {site} を削除しました。測線 {sections}、写真 {photos}、保存した照査 {checks}、対策工と除外範囲 {shapes}。プロジェクトを閉じるまでは、元に戻す (Ctrl+Z) ですべて復元できます。</translation>
  </message>
  <message>
    <source>The section ends on the toe line. The ground's own toe is {:.1f} m beyond.</source>
    <translation>測線の端を下端線に合わせました。地形から求めた下端は {:.1f} m 外側にあります。</translation>
  </message>
  <message>
    <source>The section ends on the crest line. The ground's own crest is {:.1f} m beyond.</source>
    <translation>測線の端を上端線に合わせました。地形から求めた上端は {:.1f} m 外側にあります。</translation>
  </message>
  <message>
    <source>Use the ground's</source>
    <translation>地形に合わせる</translation>
  </message>
  <message>
    <source>The site has changed since. Select the section and reset it.</source>
    <translation>その後に箇所が変更されています。測線を選び、DEMの上端・下端に戻してください。</translation>
  </message>
  <message>
    <source>Click at least three corners of the land.</source>
    <translation>範囲の頂点を3点以上クリックしてください。</translation>
  </message>
  <message>
    <source>The wall of site {site} does not say its kind, and is taken as existing. If it is only planned, right-click it with the Edit tool.</source>
    <translation>箇所 {site} の擁壁は区分がないため、既設として扱います。計画の場合は、編集ツールで擁壁を右クリックしてください。</translation>
  </message>
  <message>
    <source>Surveyed {date}; checked {checked}/{sections}</source>
    <translation>調査済み {date}、確認 {checked}/{sections}</translation>
  </message>
  <message>
    <source>Checked {checked}/{sections}</source>
    <translation>確認 {checked}/{sections}</translation>
  </message>
  <message>
    <source>In the survey</source>
    <translation>取込済み</translation>
  </message>
  <message>
    <source>Changed since its record</source>
    <translation>報告書の出力後に変更あり</translation>
  </message>
  <message>
    <source>Record written</source>
    <translation>報告書出力済み</translation>
  </message>
  <message>
    <source>The sections of site {site} were not found. Add the sections of the same screening to the project, or screen again.</source>
    <translation>箇所 {site} の測線が見つかりません。同じ抽出結果の測線をプロジェクトに追加するか、抽出をやり直してください。</translation>
  </message>
  <message>
    <source>Ranked sites</source>
    <translation>箇所（優先順位付き）</translation>
  </message>
  <message>
    <source>Screened sections</source>
    <translation>抽出した測線</translation>
  </message>
  <message>
    <source>Screened zones</source>
    <translation>抽出した区域</translation>
  </message>
  <message>
    <source>Own constants</source>
    <translation>独自の定数</translation>
  </message>
  <message>
    <source>Screening</source>
    <translation>抽出結果</translation>
  </message>
  <message>
    <source>In red</source>
    <translation>レッド内</translation>
  </message>
  <message>
    <source>In yellow</source>
    <translation>イエロー内</translation>
  </message>
  <message>
    <source>5 or more</source>
    <translation>5棟以上</translation>
  </message>
  <message>
    <source>Length (m)</source>
    <translation>延長 (m)</translation>
  </message>
  <message>
    <source>Designated</source>
    <translation>指定済み</translation>
  </message>
  <message>
    <source>Progress</source>
    <translation>進捗</translation>
  </message>
  <message>
    <source>Sites of a town</source>
    <translation>箇所の抽出と一覧</translation>
  </message>
  <message>
    <source>Screen the DEM</source>
    <translation>DEMから抽出</translation>
  </message>
  <message>
    <source>Search: a name, #rank, progress or a note</source>
    <translation>検索：箇所名、#順位、進捗、備考</translation>
  </message>
  <message>
    <source>Take into the survey</source>
    <translation>調査に取り込む</translation>
  </message>
  <message>
    <source>Designated zones</source>
    <translation>指定区域</translation>
  </message>
  <message>
    <source>The screening found no site.</source>
    <translation>該当する箇所はありませんでした。</translation>
  </message>
  <message>
    <source>{shown} of {total} sites, {chosen} chosen. Yellow includes red.</source>
    <translation>{total}箇所中{shown}箇所を表示、{chosen}箇所を選択。イエローの棟数はレッドを含みます。</translation>
  </message>
  <message>
    <source>Choose the buildings, and screen the DEM. It runs in the background.</source>
    <translation>建築物を選んで「DEMから抽出」を押してください。バックグラウンドで実行します。</translation>
  </message>
  <message>
    <source>Open in the dock</source>
    <translation>パネルで開く</translation>
  </message>
  <message>
    <source>Wait until the sites chosen before have been taken.</source>
    <translation>先に選んだ箇所の取り込みが終わるまでお待ちください。</translation>
  </message>
  <message>
    <source>Take them too</source>
    <translation>隣接箇所も取り込む</translation>
  </message>
  <message>
    <source>Screened sites beside it that are not in the survey: {count}. Their zones do not count for its houses, so fewer may be in red than the list says.</source>
    <translation>隣接する{count}箇所は未取込です。その区域は建築物の判定に含まれないため、レッド内の棟数が一覧より少なくなることがあります。</translation>
  </message>
  <message>
    <source>These files exist: {names}. Replace them?</source>
    <translation>{names} はすでにあります。上書きしますか？</translation>
  </message>
  <message>
    <source>Sections and zones</source>
    <translation>測線と区域</translation>
  </message>
  <message>
    <source>Screening a district</source>
    <translation>広域の抽出</translation>
  </message>
  <message>
    <source>Design and uncertainty</source>
    <translation>設計と不確実性</translation>
  </message>
  <message>
    <source>Example models</source>
    <translation>モデルの例</translation>
  </message>
  <message>
    <source>Results support a survey; they are not a legal designation.</source>
    <translation>結果は調査を支援するものであり、法に基づく区域指定ではありません。</translation>
  </message>
  <message>
    <source>The layer's own fields win over these parameters</source>
    <translation>レイヤのフィールドをパラメータより優先する</translation>
  </message>
  <message>
    <source>Assess sections (measure, forces and zones)</source>
    <translation>測線を一括評価（計測・力・区域）</translation>
  </message>
  <message>
    <source>The main job in one step: measures each section on the DEM, runs the formulas of Notice 332 and draws the yellow and red zones. It gives the same result as “Measure sections”, “Notice 332 forces” and “Zones from sections” in turn.</source>
    <translation>DEM上での測線の計測、告示第332号の計算、警戒区域・特別警戒区域の作図を一度に行います。「測線を計測」「告示第332号の力」「測線から区域を作成」を順に実行した場合と同じ結果になります。</translation>
  </message>
  <message>
    <source>Sections with forces</source>
    <translation>計算済みの測線</translation>
  </message>
  <message>
    <source>Back-analysis of past failures</source>
    <translation>崩壊実績からの逆算</translation>
  </message>
  <message>
    <source>Fits fb, φ or both to how far past failures ran from the toe, by least squares, and gives the residuals and 95 % limits. Both constants shorten the reach, so telling them apart needs failures of very different heights; a constant that the data cannot determine is reported as such, and no preset is saved.
The fit is an average: about half of the failures ran farther than it.</source>
    <translation>過去の崩壊の下端からの到達距離に合うように、fb、φ またはその両方を最小二乗法で求め、残差と95%信頼区間を示します。どちらの定数も到達距離を短くするため、両方を求めるには高さが大きく異なる事例が必要です。データから決定できない定数はその旨を示し、プリセットは保存しません。
求まるのは平均的な値で、約半数の事例はそれより遠くに達しています。</translation>
  </message>
  <message>
    <source>Where the debris stopped</source>
    <translation>土石等が停止した位置</translation>
  </message>
  <message>
    <source>Where houses stopped being wrecked</source>
    <translation>建築物が被災した範囲の端</translation>
  </message>
  <message>
    <source>Past failures</source>
    <translation>過去の崩壊</translation>
  </message>
  <message>
    <source>The observed reach is</source>
    <translation>実績到達距離の意味</translation>
  </message>
  <message>
    <source>Constants to fit</source>
    <translation>逆算する定数</translation>
  </message>
  <message>
    <source>Save as an own preset named</source>
    <translation>自作プリセットとして保存する名前</translation>
  </message>
  <message>
    <source>Residuals</source>
    <translation>残差</translation>
  </message>
  <message>
    <source>Fitted constants</source>
    <translation>逆算した定数</translation>
  </message>
  <message>
    <source>Chart</source>
    <translation>グラフ</translation>
  </message>
  <message>
    <source>Preset file</source>
    <translation>プリセットファイル</translation>
  </message>
  <message>
    <source>Root mean square residual (m)</source>
    <translation>二乗平均平方根誤差 (m)</translation>
  </message>
  <message>
    <source>No preset was saved. Fit one constant only, or add failures.</source>
    <translation>プリセットは保存していません。定数を1つに絞るか、事例を増やしてください。</translation>
  </message>
  <message>
    <source>The failures differ in {names}; the preset has the standard values.</source>
    <translation>{names} は事例ごとに異なるため、プリセットには標準値を保存しました。</translation>
  </message>
  <message>
    <source>There is a preset named “{name}” already.</source>
    <translation>「{name}」という名前のプリセットはすでにあります。</translation>
  </message>
  <message>
    <source>The data cannot determine {name}.</source>
    <translation>{name} はデータから決定できません。</translation>
  </message>
  <message>
    <source>Build a DEM from a survey</source>
    <translation>測量成果から DEM を作成</translation>
  </message>
  <message>
    <source>Triangulates spot heights, contours and break lines, and writes a fine DEM. No triangle crosses a line. Heights come from Z or from a field; a DXF drawing can be given as it is, with its CRS. Wide gaps between the points get no heights.
With a DEM, the survey replaces that part of it, and the DEM is bent to meet the survey's edge, so that the seam is no cliff.</source>
    <translation>標高点・等高線・ブレークラインから TIN を作り、細かい DEM に書き出します。三角形は線を横切りません。標高は Z 値かフィールドから読みます。DXF 図面は CRS を指定すればそのまま使えます。点の間隔が広すぎる部分は補間しません。
DEM を指定すると、その一部を測量成果で置き換えます。接合部ががけにならないよう、DEM を測量範囲の縁にすり付けます。</translation>
  </message>
  <message>
    <source>Spot heights</source>
    <translation>標高点</translation>
  </message>
  <message>
    <source>Height field of the points (empty: Z, or by its name)</source>
    <translation>点の標高フィールド（空欄なら Z 値か名前で判断）</translation>
  </message>
  <message>
    <source>Contours and break lines</source>
    <translation>等高線・ブレークライン</translation>
  </message>
  <message>
    <source>Height field of the lines (empty: Z, or by its name)</source>
    <translation>線の標高フィールド（空欄なら Z 値か名前で判断）</translation>
  </message>
  <message>
    <source>DEM to patch</source>
    <translation>部分的に置き換える DEM</translation>
  </message>
  <message>
    <source>CRS, if the files state none</source>
    <translation>CRS（ファイルに記載がない場合）</translation>
  </message>
  <message>
    <source>Choose a layer of points, of lines, or both.</source>
    <translation>点か線、または両方のレイヤを選んでください。</translation>
  </message>
  <message>
    <source>{name} is smaller than a cell.</source>
    <translation>{name} はセル 1 個より小さい範囲です。</translation>
  </message>
  <message>
    <source>{name} has no CRS, and is taken to be in {crs}, like the other input.</source>
    <translation>{name} には CRS がないため、ほかの入力と同じ {crs} とみなします。</translation>
  </message>
  <message>
    <source>{first} and {second} do not overlap.</source>
    <translation>{first} と {second} の範囲が重なっていません。</translation>
  </message>
  <message>
    <source>The whole DEM would have more than {limit:,} cells, so only {metres:g} m around the survey is kept. A larger cell keeps more.</source>
    <translation>DEM 全体では {limit:,} セルを超えるため、測量範囲の周囲 {metres:g} m だけを残します。セルを大きくすれば広く残せます。</translation>
  </message>
  <message>
    <source>Buildings at risk</source>
    <translation>区域内の建築物</translation>
  </message>
  <message>
    <source>Gives each building the worst zone that any part of it touches, the governing section, its distance from the toe and the forces there. Between two sections the larger forces count; on the slope, those at the toe. Sites are ranked by their buildings.
In red, the Notice 383 verdict is “calculation” where a structural calculation is compulsory, and otherwise “prescribed”. A permit uses the governor's published values.
margin_m is the distance to the edge of red, negative inside. A close call is a building whose zone could change within the DEM's error: those are the places to survey.</source>
    <translation>建築物ごとに、一部でもかかる最も厳しい区域、支配的な測線、下端からの距離とその位置での力を求めます。測線の間では大きい方の力を、斜面上では下端での力を使います。箇所は棟数の多い順に並べます。
特別警戒区域内では、告示第383号で構造計算が必要な場合は「calculation」、仕様規定でよい場合は「prescribed」と判定します。建築確認では知事が公示した値を使います。
margin_m は特別警戒区域の境界までの距離で、区域内では負です。DEMの誤差の範囲で区分が変わりうる建築物を「境界付近」とします。現地測量の候補です。</translation>
  </message>
  <message>
    <source>Assessed buildings</source>
    <translation>判定済みの建築物</translation>
  </message>
  <message>
    <source>Buildings per site</source>
    <translation>箇所ごとの棟数</translation>
  </message>
  <message>
    <source>Of {count} buildings, {red} are in red and {yellow} more in yellow; {close} are close calls.</source>
    <translation>建築物 {count} 棟のうち、特別警戒区域内 {red} 棟、それ以外の警戒区域内 {yellow} 棟、境界付近 {close} 棟です。</translation>
  </message>
  <message>
    <source>{case}: eccentricity up to B divided by</source>
    <translation>{case}：許容偏心距離 B/n の n</translation>
  </message>
  <message>
    <source>{case}: sliding factor of at least</source>
    <translation>{case}：必要滑動安全率</translation>
  </message>
  <message>
    <source>{case}: bearing pressure up to qu divided by</source>
    <translation>{case}：許容支持力度 qu/n の n</translation>
  </message>
  <message>
    <source>{case}: allowable stresses multiplied by</source>
    <translation>{case}：許容応力度の割増係数</translation>
  </message>
  <message>
    <source>Checks a gravity or leaning wall below each section for overturning, sliding, bearing and the stresses in its body, in four load cases, and for its pocket and freeboard. The distance is from the toe to the wall's back; a line on the map replaces it. The wall's height includes the part below the pocket floor, which is the backfill height. A negative back batter leans towards the slope. With the bearing ground's φ or cohesion, bearing under the inclined load is checked too. The limits are customary, not law.
Give the load cases to the report for a drawing and a sheet. Give the sections to “Zones from sections” to end red at a wall that passes and has no opening; yellow stays.</source>
    <translation>各測線の下の重力式またはもたれ式の待受け擁壁について、4 つの荷重ケースで転倒・滑動・支持力・躯体応力度を、あわせてポケット容量と余裕高を照査します。距離は斜面の下端から擁壁背面までで、地図上の線を指定するとそちらを使います。擁壁高はポケット底より下の部分（裏込め高）を含みます。背面勾配を負にするともたれ式になります。支持地盤の φ または粘着力を指定すると、傾斜荷重に対する支持力も照査します。許容値は慣用の値で、法令によるものではありません。
荷重ケースを報告書に渡すと、図と計算書を作成します。測線を区域の作成に渡すと、照査を満たし開口部のない擁壁の位置で特別警戒区域を止めます。警戒区域は変わりません。</translation>
  </message>
  <message>
    <source>Measured sections or a table</source>
    <translation>計測済みの測線または表</translation>
  </message>
  <message>
    <source>Line of the wall's back</source>
    <translation>擁壁背面の線</translation>
  </message>
  <message>
    <source>Find the smallest wall that passes</source>
    <translation>照査を満たす最小断面を求める</translation>
  </message>
  <message>
    <source>Find one smallest wall for each whole site</source>
    <translation>箇所全体で共通の最小断面を求める</translation>
  </message>
  <message>
    <source>Load cases</source>
    <translation>荷重ケース別の結果</translation>
  </message>
  <message>
    <source>Sections with their wall</source>
    <translation>擁壁を記録した測線</translation>
  </message>
  <message>
    <source>Red zone without and with the wall</source>
    <translation>対策前後の特別警戒区域</translation>
  </message>
  <message>
    <source>Buildings behind the wall</source>
    <translation>擁壁で守る建築物</translation>
  </message>
  <message>
    <source>Choose a layer for {parameter}.</source>
    <translation>{parameter} のレイヤを選んでください。</translation>
  </message>
  <message>
    <source>The soil preset sets the falling debris. For the backfill, use {other}.</source>
    <translation>土質プリセットは崩壊土砂の定数です。裏込め土には {other} を使ってください。</translation>
  </message>
  <message>
    <source>Without {parameter}, red is cut back as if the wall ran unbroken along the whole toe and past its ends.</source>
    <translation>{parameter}の指定がないため、擁壁が下端の全長とその両端の先まで切れ目なく続くものとして、特別警戒区域を縮小しています。</translation>
  </message>
  <message>
    <source>{field} was given, and replaces the backfill preset's {value:g}.</source>
    <translation>{field} が指定されているため、裏込め土のプリセットの値 {value:g} の代わりに使います。</translation>
  </message>
  <message>
    <source>Compare with designated zones</source>
    <translation>指定区域と比較</translation>
  </message>
  <message>
    <source>For yellow and for red, splits the land into what agrees with the designated zones, what is new and what was missed, and counts the buildings in each. The designated zones are those of the National Land Numerical Information (A33), with codes or Japanese labels; only steep-slope zones are used.
Give the surveyed area, or designated zones outside it count as missed. Zones are designated only where people live or may build, so new land is not always an error.
An earlier result of Gake's can stand in for the designated zones. “missed” is then land that is no longer in the zone.</source>
    <translation>警戒区域と特別警戒区域のそれぞれについて、指定区域と一致する範囲、新規の範囲、未抽出の範囲に分け、棟数を数えます。指定区域は国土数値情報（A33）で、コードと日本語の名称のどちらでも読めます。急傾斜地の崩壊の区域だけを使います。
調査範囲を指定しないと、範囲外の指定区域も未抽出になります。区域は人家やその見込みのある土地にだけ指定されるため、新規の範囲が誤りとは限りません。
指定区域の代わりに、Gakeの以前の結果も使えます。その場合の「missed」は、区域から外れた土地です。</translation>
  </message>
  <message>
    <source>Designated zones (A33), or earlier zones</source>
    <translation>指定区域（A33）または以前の区域</translation>
  </message>
  <message>
    <source>Surveyed area</source>
    <translation>調査範囲</translation>
  </message>
  <message>
    <source>Count borderline zones as yellow</source>
    <translation>要件に近い斜面の区域も警戒区域に含める</translation>
  </message>
  <message>
    <source>Agreed, new and missed land</source>
    <translation>一致・新規・未抽出の範囲</translation>
  </message>
  <message>
    <source>Totals</source>
    <translation>集計</translation>
  </message>
  <message>
    <source>Designated zones with their coverage</source>
    <translation>指定区域ごとの重なり</translation>
  </message>
  <message>
    <source>There is no field A33_001, so all designated zones count as steep slopes.</source>
    <translation>フィールド A33_001 がないため、すべての指定区域を急傾斜地の崩壊とみなします。</translation>
  </message>
  <message>
    <source>There is no field A33_002, so all designated zones count as yellow.</source>
    <translation>フィールド A33_002 がないため、すべての指定区域を警戒区域とみなします。</translation>
  </message>
  <message>
    <source>{parameter} has no polygon or no known zone there</source>
    <translation>{parameter} にポリゴンがないか、区域の種類が不明です</translation>
  </message>
  <message>
    <source>The zones meet no designated steep-slope zone. Check both layers' place.</source>
    <translation>区域が、指定済みの急傾斜地の区域と全く重なりません。両方のレイヤの位置を確認してください。</translation>
  </message>
  <message>
    <source>Soil depth from cone penetration logs</source>
    <translation>簡易動的コーン貫入試験から表層厚を求める</translation>
  </message>
  <message>
    <source>From a table with a row for each reading (point, depth_m, nd), gives each test point the depth from which Nd stays at 50 or more. A hard reading with softer ground below it counts as a boulder. It also gives the loose layer I, the mean Nd, N and Young's modulus. Entries such as 自沈, 50以上, &gt;50 and 50/4 are read.
The result serves as test points for the infinite slope and for sections. The places' own phi, cohesion and water_m go with it.</source>
    <translation>測定値ごとに1行の表（point、depth_m、nd）から、試験地点ごとにNd値50以上が続く深さを求めます。下に軟らかい層がある硬い測定値は転石とみなします。緩いI層の厚さ、平均Nd値、換算N値、ヤング係数も求めます。自沈、50以上、&gt;50、50/4 などの記入も読めます。
結果は無限長斜面や測線の安定計算の試験地点に使えます。位置のレイヤの phi、cohesion、water_m も引き継ぎます。</translation>
  </message>
  <message>
    <source>Readings</source>
    <translation>測定値</translation>
  </message>
  <message>
    <source>Places of the test points, with the same names</source>
    <translation>試験地点の位置（同じ地点名）</translation>
  </message>
  <message>
    <source>Nd of bedrock</source>
    <translation>基岩とするNd値</translation>
  </message>
  <message>
    <source>Highest Nd of the loose layer I</source>
    <translation>緩いI層のNd値の上限</translation>
  </message>
  <message>
    <source>Test points</source>
    <translation>試験地点</translation>
  </message>
  <message>
    <source>Download a DEM from GSI</source>
    <translation>国土地理院から DEM をダウンロード</translation>
  </message>
  <message>
    <source>Fetches GSI's elevation tiles for an extent, and joins them in one GeoTIFF. It takes the 1 m survey where there is one, then the 5 m surveys, then the 10 m one, and records which part came from which. It uses the proxy that is set in QGIS.
The limit is 1,000 tiles: about 7 × 7 km at 1 m, and 30 × 30 km at 5 m. When you publish results, credit the Geospatial Information Authority of Japan (GSI).</source>
    <translation>指定した範囲の国土地理院の標高タイルを取得し、1 つの GeoTIFF にします。1 m メッシュがあればそれを使い、なければ 5 m、10 m の順に補い、どの部分がどのデータによるかを記録します。QGIS に設定されたプロキシを使います。
上限は 1,000 タイルで、1 m では約 7 × 7 km、5 m では約 30 × 30 km です。成果を公表するときは出典として国土地理院を記載してください。</translation>
  </message>
  <message>
    <source>Extent</source>
    <translation>範囲</translation>
  </message>
  <message>
    <source>Finest survey to ask for</source>
    <translation>取得する最も細かい標高データ</translation>
  </message>
  <message>
    <source>Base address of the tiles</source>
    <translation>タイルのベース URL</translation>
  </message>
  <message>
    <source>{url} has no heights in that extent. It may be sea, or outside Japan.</source>
    <translation>{url} にはその範囲の標高がありません。海上か国外の可能性があります。</translation>
  </message>
  <message>
    <source>GSI has no heights for {share:.1%} of the extent, as on water.</source>
    <translation>範囲の {share:.1%} には国土地理院の標高がありません（水部など）。</translation>
  </message>
  <message>
    <source>Source: elevation tiles of the Geospatial Information Authority of Japan (GSI)</source>
    <translation>出典: 国土地理院 標高タイル</translation>
  </message>
  <message>
    <source>{name} is empty, or does not fit its CRS.</source>
    <translation>{name} が空か、その CRS に合いません。</translation>
  </message>
  <message>
    <source>Find fills from two DEMs</source>
    <translation>2時期のDEMから盛土を抽出</translation>
  </message>
  <message>
    <source>Outlines the ground that has been raised between two DEMs, and gives each fill its area, greatest width and depth, length, original slope and legal size class, ready for the valley fill check. The old DEM may be coarser, noisier and offset.
Outlines that you have drawn or edited can be measured instead. The sections go into “Limit equilibrium”, together with the new DEM.
GSI revised Japan's heights in April 2025, mostly by under 0.7 m. Between DEMs from before and after, every depth is off by that shift, unless they are aligned.</source>
    <translation>2時期のDEMの間で高くなった土地を抽出し、盛土ごとに面積、最大の幅と深さ、長さ、原地盤の勾配、法令上の規模区分を求めます。結果はそのまま谷埋め盛土の安定計算に使えます。造成前のDEMは、粗くても、誤差や位置ずれがあってもかまいません。
自分で描いた範囲や編集した範囲を計測することもできます。測線は、造成後のDEMとともに「極限平衡法」に入力します。
国土地理院は2025年4月に全国の標高成果を改定しました（大部分で0.7 m未満）。改定前後のDEMを位置合わせせずに比べると、盛土の深さがその分だけずれます。</translation>
  </message>
  <message>
    <source>Sections along the fills, with the old ground as Z</source>
    <translation>盛土の縦断測線（Z値は旧地形）</translation>
  </message>
  <message>
    <source>DEM before development</source>
    <translation>造成前のDEM</translation>
  </message>
  <message>
    <source>DEM after development</source>
    <translation>造成後のDEM</translation>
  </message>
  <message>
    <source>Least greatest depth of a fill (m)</source>
    <translation>盛土とする最大深さの下限 (m)</translation>
  </message>
  <message>
    <source>Least area of a fill (m²)</source>
    <translation>盛土とする面積の下限 (m²)</translation>
  </message>
  <message>
    <source>Align the old DEM to the new one on unchanged land</source>
    <translation>地形が変わっていない土地で造成前のDEMを位置合わせする</translation>
  </message>
  <message>
    <source>Split branching fills into their valleys</source>
    <translation>枝分かれした盛土を谷ごとに分割する</translation>
  </message>
  <message>
    <source>Measure these outlines instead</source>
    <translation>抽出せずに計測する盛土の範囲</translation>
  </message>
  <message>
    <source>Fills</source>
    <translation>盛土</translation>
  </message>
  <message>
    <source>one of the DEMs has no heights there</source>
    <translation>どちらかのDEMに標高がありません</translation>
  </message>
  <message>
    <source>{count} patches are under {depth:.1f} m thick, which the scatter between the DEMs ({scatter:.2f} m) could account for</source>
    <translation>{count} か所は厚さが {depth:.1f} m 未満で、DEM間のばらつき（{scatter:.2f} m）と区別できません</translation>
  </message>
  <message>
    <source>Cells of {cell:.0f} m can hide a side-hill fill that is legally large (5 m high on 20°). Use a finer DEM, or look for such fills on site.</source>
    <translation>セルが {cell:.0f} m のDEMでは、腹付け型の大規模盛土（原地盤20°以上、高さ5 m以上）を見落とすことがあります。より細かいDEMを使うか、現地で確認してください。</translation>
  </message>
  <message>
    <source>The old DEM was moved {0:.1f} m east, {1:.1f} m north and {2:.2f} m up, to fit the new one. If the land itself moved or was raised throughout, turn ALIGN off.</source>
    <translation>造成前のDEMを東へ {0:.1f} m、北へ {1:.1f} m、上へ {2:.2f} m 動かして造成後のDEMに合わせました。土地そのものが動いた場合や全体をかさ上げした場合は、ALIGN を無効にしてください。</translation>
  </message>
  <message>
    <source>The old DEM seems to need moving {0:.1f} m east, {1:.1f} m north and {2:.2f} m up. Without ALIGN, that shows as false fills and cuts.</source>
    <translation>造成前のDEMは東へ {0:.1f} m、北へ {1:.1f} m、上へ {2:.2f} m 動かす必要があるようです。ALIGN が無効のままでは、このずれが見かけの盛土・切土になります。</translation>
  </message>
  <message>
    <source>The DEMs agree closely on too little land to check their alignment. Include unchanged land round the site, and check both CRSs.</source>
    <translation>2時期のDEMがよく一致する土地が少なく、位置ずれを確認できません。周囲の造成されていない土地を含め、両方のCRSを確認してください。</translation>
  </message>
  <message>
    <source>The DEMs differ by {offset:.1f} m on most of the land. Check their height datums.</source>
    <translation>大部分の土地で2つのDEMに {offset:.1f} m の差があります。標高の基準を確認してください。</translation>
  </message>
  <message>
    <source>Import a DEM or survey files</source>
    <translation>DEM・測量データを取り込む</translation>
  </message>
  <message>
    <source>Joins files of heights into one GeoTIFF: GeoTIFF and other raster sheets, GSI's DEMs, elevation tiles, LEM, LAS, x y z text on a grid or scattered, SIMA, LandXML surfaces and PLATEAU terrain. Give a file, a zip or a folder, as it came. Where surveys overlap one is chosen, as a rule the finest; the others fill its gaps, and are bent to meet it.
Choose the CRS if neither the files nor their names state it. Check the result on a base map: if it is mirrored, change the order of the axes.</source>
    <translation>標高のファイルを 1 つの GeoTIFF にまとめます。GeoTIFF などの図郭ラスタ、基盤地図情報の DEM、標高タイル、LEM、LAS、グリッドまたはランダム点の x y z テキスト、SIMA、LandXML のサーフェス、PLATEAU の地形に対応します。ファイル、zip、フォルダを入手したまま指定してください。成果が重なる所では 1 つ（原則として最も細かいもの）を選び、他の成果はその欠測を埋め、境界ですり付けます。
ファイルにも名前にも座標参照系がなければ指定してください。結果は背景地図で確認し、反転していれば軸の順序を変えてください。</translation>
  </message>
  <message>
    <source>Easting, then northing</source>
    <translation>東方向、北方向の順</translation>
  </message>
  <message>
    <source>Northing, then easting (survey X, Y)</source>
    <translation>北方向、東方向の順（測量座標のX、Y）</translation>
  </message>
  <message>
    <source>File or zip of heights</source>
    <translation>標高データのファイルまたは zip</translation>
  </message>
  <message>
    <source>Or a folder of them</source>
    <translation>またはそれらのフォルダ</translation>
  </message>
  <message>
    <source>Order of the axes in x y z text and LAS</source>
    <translation>x y z テキストと LAS の軸の順序</translation>
  </message>
  <message>
    <source>Name of the LandXML surface</source>
    <translation>LandXML のサーフェス名</translation>
  </message>
  <message>
    <source>Classes that are ground (empty: 2)</source>
    <translation>地盤とする分類コード（空欄：2）</translation>
  </message>
  <message>
    <source>Choose a file or a folder.</source>
    <translation>ファイルかフォルダを指定してください。</translation>
  </message>
  <message>
    <source>Read as {kind}: {files}</source>
    <translation>{kind} として読み込み: {files}</translation>
  </message>
  <message>
    <source>{output} would overwrite {other}: {path}. Choose another file.</source>
    <translation>{output} が {other} を上書きしてしまいます：{path}。別のファイルを選んでください。</translation>
  </message>
  <message>
    <source>Infinite slope (meshes or points)</source>
    <translation>無限長斜面（メッシュ・地点）</translation>
  </message>
  <message>
    <source>From angle_deg, phi and cohesion, gives the critical water level Hc. With a soil depth (depth_m) it also gives Fs and the true critical level. Rows are ranked by Fs, or by Hc where they have none. The water table is at the surface unless water_m gives its depth.
A value that you enter here replaces the field. One that a row lacks is interpolated from the test points.</source>
    <translation>angle_deg、phi、cohesion から限界水位Hcを求めます。表層の厚さ（depth_m）があれば、安全率とその厚さでの限界水位も求めます。順位は安全率、それがない行はHcによります。water_m で深さを与えない限り、地下水位は地表面とします。
ここで入力した値はフィールドより優先します。行にない値は試験地点から補間します。</translation>
  </message>
  <message>
    <source>Survey meshes, points or a table</source>
    <translation>調査メッシュ、地点または表</translation>
  </message>
  <message>
    <source>Results of the infinite slope</source>
    <translation>無限長斜面の結果</translation>
  </message>
  <message>
    <source>Infinite slope (raster)</source>
    <translation>無限長斜面（ラスタ）</translation>
  </message>
  <message>
    <source>Gives Fs and the critical water level Hc for every cell of a DEM. Each soil value comes from its raster if you give one, otherwise from the polygons or the test points if they have its field, otherwise from the number. The default numbers are placeholders.
Cells that a raster or the polygons do not cover are nodata. So is Hc where no water level makes the cell fail. Fs is capped at 100. On cliffs the formulas would rise again, so they are held at their minimum.</source>
    <translation>DEMの全セルについて安全率と限界水位Hcを求めます。各土質定数は、ラスタがあればラスタから、なければそのフィールドを持つポリゴンまたは試験地点から、それもなければ数値からとります。既定の数値は仮の値です。
ラスタやポリゴンが覆わないセルはnodataです。どの水位でも崩壊しないセルのHcも同様です。安全率の上限は100です。急ながけでは式の値が再び増加するため、最小値で頭打ちにします。</translation>
  </message>
  <message>
    <source>Choose at least one file to write.</source>
    <translation>出力するファイルを1つ以上指定してください。</translation>
  </message>
  <message>
    <source>it is steeper than 60°, where Fs and Hc are held at the model's minimum but may be lower; check it on sections</source>
    <translation>60°を超える急ながけです。安全率とHcは式の最小値で頭打ちにしていますが、さらに低い可能性があります。測線で確認してください</translation>
  </message>
  <message>
    <source>Limit equilibrium (slices)</source>
    <translation>極限平衡法（分割法）</translation>
  </message>
  <message>
    <source>Searches circles, and non-circular surfaces along seams and bedrock, for the lowest factor of safety, and ranks the sections by it. On a DEM the soil's depth and strength come from test points or from the numbers, whose defaults are only placeholders.
With an assumed present Fs the strength is back-calculated. With a target Fs it gives the restraining force, on the surface that needs most. The PDF has the slice tables.
A model file can have any layers, water, surcharges, a crack and a given surface. The slope may face either way.</source>
    <translation>円弧すべりと、弱層や基岩面に沿う非円弧すべりを探索して最小安全率を求め、測線に順位を付けます。DEMの測線では、表層の厚さと強度を試験地点または数値からとります。既定の数値は仮の値です。
現状安全率を仮定すると強度を逆算します。計画安全率を与えると、必要抑止力が最大となるすべり面でその値を求めます。PDFにはスライスの計算表が付きます。
モデルファイルには任意の地層、地下水、上載荷重、引張亀裂、すべり面を指定できます。斜面の向きは左右どちらでも構いません。</translation>
  </message>
  <message>
    <source>Least depth of a slip (m; at least 0.05)</source>
    <translation>すべり面の最小深さ（m、0.05 以上）</translation>
  </message>
  <message>
    <source>Layer to back-calculate, from the top (0: that of the slip surface)</source>
    <translation>逆算する層（上からの番号。0: すべり面が通る層）</translation>
  </message>
  <message>
    <source>Strength to back-calculate</source>
    <translation>逆算する強度定数</translation>
  </message>
  <message>
    <source>Search non-circular surfaces too</source>
    <translation>非円弧すべりも探索する</translation>
  </message>
  <message>
    <source>Largest restraining force needed (kN/m)</source>
    <translation>必要抑止力の最大値 (kN/m)</translation>
  </message>
  <message>
    <source>Measure sections</source>
    <translation>測線を計測</translation>
  </message>
  <message>
    <source>Finds the toe and crest of each steep slope that a line crosses, and gives one line per slope with its height H and angle θu. Lines may run either way. A slope is followed past the ends of its line.
A section that crosses a toe line or a crest line, or comes within 50 m of it when extended, ends there. A line with heights gives those too.
A surveyed height or angle wins over the DEM's. Without a DEM, give 3D lines, a table of distance and height, or lines from toe to crest with their height. The soil only decides whether steps are joined.</source>
    <translation>線が横切る急傾斜地ごとに下端と上端を求め、高さ H と傾斜度 θu を持つ線を出力します。線の向きは問いません。斜面が測線の外まで続く場合は、測線を延長して計測します。
測線またはその延長（50 m まで）が下端線・上端線と交差すると、そこを端とします。標高をもつ線では、その標高も使います。
実測の高さ・傾斜度はDEMより優先されます。DEMがない場合は、3次元の測線、追加距離と地盤高の表、または高さを持つ下端から上端への線を与えてください。土質は、階段状の斜面を一連とするかの判定にだけ使います。</translation>
  </message>
  <message>
    <source>Measured sections</source>
    <translation>計測済みの測線</translation>
  </message>
  <message>
    <source>Probable reach (Monte Carlo)</source>
    <translation>到達距離の確率（モンテカルロ法）</translation>
  </message>
  <message>
    <source>Samples φ, γ, σ, c, fb and hsm, and optionally errors in H and θu, and gives percentiles of the red distance and the probability of damage at the distance X.
All of it is conditional on a failure: it says nothing of how likely one is. The distributions are our choice: triangles over the published ranges that peak at each section's own values. With the statistics of past failures, hsm, V and W vary as those did instead. The same seed gives the same result.</source>
    <translation>φ、γ、σ、c、fb、hsm と、必要なら H と θu の誤差を乱数で与え、特別警戒区域の距離のパーセンタイルと、距離 X で被災する確率を求めます。
すべて崩壊が起きた場合の条件付きの値で、崩壊の起きやすさは表しません。分布は独自に設定したもので、文献の範囲を両端、各測線の値を頂点とする三角分布です。過去の崩壊の統計を選ぶと、hsm・V・W はその分布に従います。同じシードなら同じ結果になります。</translation>
  </message>
  <message>
    <source>Distance X for the probability (m; empty: the field dist_m)</source>
    <translation>確率を求める距離 X (m、空欄はフィールド dist_m)</translation>
  </message>
  <message>
    <source>Vary hsm, V and W by the statistics of past failures</source>
    <translation>hsm・V・W を過去の崩壊の統計に従って変動させる</translation>
  </message>
  <message>
    <source>Share of each range to use (0 = no spread)</source>
    <translation>各範囲を使う割合（0はばらつきなし）</translation>
  </message>
  <message>
    <source>Standard deviation of H (m)</source>
    <translation>H の標準偏差 (m)</translation>
  </message>
  <message>
    <source>Standard deviation of θu (°)</source>
    <translation>θu の標準偏差 (°)</translation>
  </message>
  <message>
    <source>Sections with percentiles</source>
    <translation>パーセンタイル付きの測線</translation>
  </message>
  <message>
    <source>Red zone by percentile</source>
    <translation>パーセンタイル別の特別警戒区域</translation>
  </message>
  <message>
    <source>Notice 332 forces</source>
    <translation>告示第332号の力</translation>
  </message>
  <message>
    <source>From H and θu in any layer or table, computes the moving force Fsm and the deposit force Fsa at the distance X from the toe (0 if there is no such field), what an ordinary house can bear, and how far the red and yellow zones reach.
The advanced parameters override the preset, for all rows or row by row. Every row records the constants that it was computed with.</source>
    <translation>レイヤまたは表の H と θu から、下端からの距離 X（フィールドがなければ0）における移動による力 Fsm と堆積による力 Fsa、通常の建築物の耐力、特別警戒区域と警戒区域の距離を計算します。
詳細パラメータで、プリセットの値を全行または行ごとに上書きできます。使った定数は各行に記録されます。</translation>
  </message>
  <message>
    <source>The field {name} was not used. To use it, choose it for {parameter}.</source>
    <translation>フィールド {name} は使っていません。使う場合は {parameter} で選んでください。</translation>
  </message>
  <message>
    <source>Cliff ordinance: restricted land</source>
    <translation>がけ条例: 規制範囲</translation>
  </message>
  <message>
    <source>Measures each cliff that a line crosses as a local cliff ordinance defines it, and draws the land on which building is restricted. Steps are one cliff if the upper one's toe lies above a 30° line from the lower one's toe. A surveyed height or profile wins over the DEM, which should have cells of 1 m or less.
Figures that you enter replace the preset's. Own figures start from over 2 m, over 30°, and 2H from the toe on both sides. Check the ordinance's current text.</source>
    <translation>測線が横切るがけを、がけ条例の定義に従って計測し、建築が規制される範囲を作図します。小段で分かれたがけは、上のがけの下端が、下のがけの下端を通る30°の線より上にあれば一体のがけとみなします。実測の高さや横断はDEMより優先します。DEMは 1 m 以下のメッシュを使ってください。
入力した数値はプリセットの数値に代わります。「任意の数値」の初期値は、高さ 2 m 超、勾配 30° 超、がけ上・がけ下とも下端から 2H です。現行の条文を必ず確認してください。</translation>
  </message>
  <message>
    <source>Widest gap between sections that have no site name (m)</source>
    <translation>箇所名のない測線を結ぶ最大間隔 (m)</translation>
  </message>
  <message>
    <source>Section lines</source>
    <translation>測線</translation>
  </message>
  <message>
    <source>Cliffs with their set-backs</source>
    <translation>がけと規制距離</translation>
  </message>
  <message>
    <source>Restricted land</source>
    <translation>規制範囲</translation>
  </message>
  <message>
    <source>Cliff ordinance: check buildings</source>
    <translation>がけ条例: 建築物の判定</translation>
  </message>
  <message>
    <source>Finds the cliffs round each building, and says whether it stands on land that a cliff ordinance restricts, and by what margin. The PDF has one page for each building, with a plan, a section and the calculation.
Section lines are optional. Where they lie, they and their surveyed figures win over the DEM.</source>
    <translation>建築物の周囲のがけを探し、がけ条例の規制範囲に入るかどうかと、その余裕を求めます。PDFは1棟につき1ページで、平面図、断面図、計算を載せます。
測線は省略できます。測線のある場所では、測線とその実測値をDEMより優先します。</translation>
  </message>
  <message>
    <source>Field with the building's name</source>
    <translation>建築物の名称のフィールド</translation>
  </message>
  <message>
    <source>Buildings with their margins</source>
    <translation>判定結果付きの建築物</translation>
  </message>
  <message>
    <source>Sheets</source>
    <translation>検討書</translation>
  </message>
  <message>
    <source>these section lines could not be measured</source>
    <translation>これらの測線は計測できませんでした</translation>
  </message>
  <message>
    <source>A PDF takes at most {limit} buildings. Select some, or leave it out.</source>
    <translation>PDFに出力できるのは {limit} 棟までです。建築物を選択するか、PDFの出力をやめてください。</translation>
  </message>
  <message>
    <source>the DEM is too coarse, or ends too near</source>
    <translation>DEMが粗いか、近くで途切れています</translation>
  </message>
  <message>
    <source>Report (PDF, XLSX, DXF)</source>
    <translation>報告書（PDF・XLSX・DXF）</translation>
  </message>
  <message>
    <source>Writes a record of each site: a cover, maps, the conditions, red's forces per interval, buildings, cross-sections to scale, the calculation, coordinates, photos and saved checks. The cover takes the fields site_no, address, surveyor and surveyed.
The workbook holds the same tables with live formulas, or is your own template, filled. With a DEM, the maps get contours and the drawings the real ground. Give the zones only if you have edited them; otherwise they are drawn from the sections.</source>
    <translation>箇所ごとの報告書（表紙、位置図・区域図、計算条件、区間ごとの力、建築物、横断図、計算書、座標一覧、写真、保存した照査）を出力します。表紙にはフィールド site_no、address、surveyor、surveyed を使います。
ブックには同じ表を数式付きで出力します。様式を指定すると、その様式に値を差し込みます。DEM を指定すると、地図に等高線が、横断図に地盤線が入ります。区域は編集した場合にだけ指定してください。指定しなければ測線から作図します。</translation>
  </message>
  <message>
    <source>Layers under the maps, in place of the visible ones</source>
    <translation>背景にするレイヤ（表示中のレイヤの代わり）</translation>
  </message>
  <message>
    <source>Zone maps as layouts in the project: file for their layers</source>
    <translation>区域図をレイアウトとして追加（レイヤの保存先）</translation>
  </message>
  <message>
    <source>Full: every section</source>
    <translation>詳細版（全測線）</translation>
  </message>
  <message>
    <source>Short: the sections that govern</source>
    <translation>概要版（代表測線）</translation>
  </message>
  <message>
    <source>Load cases of catch walls</source>
    <translation>待受け擁壁の荷重ケース別の結果</translation>
  </message>
  <message>
    <source>Results of slope stability</source>
    <translation>斜面安定解析の結果</translation>
  </message>
  <message>
    <source>Title</source>
    <translation>表題</translation>
  </message>
  <message>
    <source>Show the project's visible layers under the maps</source>
    <translation>表示中のレイヤを地図の背景にする</translation>
  </message>
  <message>
    <source>Your own workbook to fill (XLSX)</source>
    <translation>差し込み先の様式（XLSX）</translation>
  </message>
  <message>
    <source>Tables</source>
    <translation>計算表</translation>
  </message>
  <message>
    <source>Sections of neighbouring sites</source>
    <translation>隣接する箇所の測線</translation>
  </message>
  <message>
    <source>Lines of catch walls</source>
    <translation>待受け擁壁の線</translation>
  </message>
  <message>
    <source>Edition of the PDF</source>
    <translation>PDFの版</translation>
  </message>
  <message>
    <source>Name of the first layout</source>
    <translation>最初のレイアウトの名前</translation>
  </message>
  <message>
    <source>Choose a file for XLSX, which is the filled template.</source>
    <translation>差し込み結果の保存先として XLSX のファイルを指定してください。</translation>
  </message>
  <message>
    <source>There is no project to add the layouts to.</source>
    <translation>レイアウトを追加するプロジェクトがありません。</translation>
  </message>
  <message>
    <source>Give the load cases as WALLS, and the sections with forces as SECTIONS.</source>
    <translation>荷重ケース別の結果は WALLS に、計算済みの測線は SECTIONS に指定してください。</translation>
  </message>
  <message>
    <source>A PDF takes at most {limit:,} sections. Select the sites to report on.</source>
    <translation>PDFに出力できる測線は{limit:,}本までです。対象の箇所を選択してください。</translation>
  </message>
  <message>
    <source>{parameter}: rows that belong to no site here, and are left out: {count}.</source>
    <translation>{parameter}: どの箇所にも属さない {count} 行は掲載していません。</translation>
  </message>
  <message>
    <source>Steep-slope failure: zone calculation report</source>
    <translation>急傾斜地の崩壊 区域計算書</translation>
  </message>
  <message>
    <source>The report lists all {count} points to check.</source>
    <translation>確認事項は全部で {count} 件あり、出力した書類に掲載しています。</translation>
  </message>
  <message>
    <source>The Python package openpyxl is missing, so the workbook holds values only.</source>
    <translation>Python パッケージ openpyxl がないため、ブックには値だけを出力します。</translation>
  </message>
  <message>
    <source>With over {limit:,} sections, the workbook holds values only.</source>
    <translation>測線が {limit:,} 本を超えるため、ブックには値だけを出力します。</translation>
  </message>
  <message>
    <source>Runout over the real ground</source>
    <translation>実地形での土石等の到達範囲</translation>
  </message>
  <message>
    <source>Releases the notice's debris along the crests, with each section's own soil, and follows it over the DEM. The reach is the land where its moving force passes P1. It is no forecast, and changes no zone.
As particles, each section is one slide of V by W, with its deposit; at most 200. Below steep faces they go much farther than the notice; no observation says which is right.
A wall is taken to hold and never to be overtopped: check it with “Check a catch wall” first. Slope works and buildings stop nothing.
With buildings, it lists those outside red to which the ground leads debris. It can also offer land below the toe that a bank, a ridge or a channel bars, never level ground. If you accept a piece, give it to “Zones from sections” as land that debris cannot reach.</source>
    <translation>告示の土石等を、各断面の土質定数で上端に沿って発生させ、DEM上で追跡します。到達範囲は、移動による力がP1を超える土地です。予測ではなく、区域も変更しません。
粒子法では、各測線を V×W の 1 つの崩壊とし、堆積も求めます（200 測線まで）。急な斜面の下では告示よりかなり遠くまで達しますが、どちらが正しいかを決める観測はありません。
擁壁は壊れず、越流もしないものとします。先に待受け擁壁の照査を行ってください。法面の対策工と建築物は土石等を止めません。
建築物を指定すると、特別警戒区域の外にあって地形が土石等を導く建築物を一覧にします。また、下端より下で対岸・尾根・深い水路に遮られる土地を除外の候補として示します（平坦地は示しません）。採用する場合は、区域を作成するときに、土石等が到達しない土地として指定してください。</translation>
  </message>
  <message>
    <source>Height to spare before land is offered for exclusion (m)</source>
    <translation>除外の候補とするための高さの余裕 (m)</translation>
  </message>
  <message>
    <source>Masses: the notice on the real ground</source>
    <translation>質点：告示の式を実地形に適用</translation>
  </message>
  <message>
    <source>Particles: one slide for each section</source>
    <translation>粒子法：測線ごとに 1 つの崩壊</translation>
  </message>
  <message>
    <source>Depth of the particles' deposit (m)</source>
    <translation>粒子法による堆積厚 (m)</translation>
  </message>
  <message>
    <source>Planned walls stop debris too</source>
    <translation>計画中の擁壁も土石等を止める</translation>
  </message>
  <message>
    <source>Largest moving force (kN/m²)</source>
    <translation>移動による力の最大値 (kN/m²)</translation>
  </message>
  <message>
    <source>Land offered for exclusion</source>
    <translation>除外の候補地</translation>
  </message>
  <message>
    <source>Only particles leave a deposit, so no depth is written.</source>
    <translation>堆積厚は粒子法でのみ求まるため、出力しません。</translation>
  </message>
  <message>
    <source>No debris moves at {count} sites. Is this the DEM on which they were measured?</source>
    <translation>{count} 箇所で土砂が動きません。測線を計測したときと同じ DEM か確認してください。</translation>
  </message>
  <message>
    <source>Of {count} buildings, debris reaches {reached} outside red; {more} cannot be judged.</source>
    <translation>建築物 {count} 棟のうち、特別警戒区域外で土石等が到達するのは {reached} 棟、判定できないのは {more} 棟です。</translation>
  </message>
  <message>
    <source>{count} of {total} sections release no debris; see their status.</source>
    <translation>{total} 断面のうち {count} 断面からは土石等を発生させません。状態を確認してください。</translation>
  </message>
  <message>
    <source>The sections have a wall, but only its line in {parameter} stops debris.</source>
    <translation>断面に擁壁がありますが、土石等を止めるのは {parameter} に指定した線だけです。</translation>
  </message>
  <message>
    <source>{count} walls are only planned, and stop nothing without {parameter}.</source>
    <translation>{count} 本の擁壁は計画中のため、{parameter} を指定しない限り土石等を止めません。</translation>
  </message>
  <message>
    <source>{count} walls have no line, and stop nothing.</source>
    <translation>{count} 本の擁壁は線がないため、土石等を止めません。</translation>
  </message>
  <message>
    <source>Screen a DEM for steep slopes</source>
    <translation>DEMから急傾斜地を抽出</translation>
  </message>
  <message>
    <source>Finds every steep slope in a DEM, places sections on it, and draws its zones. A site is named after its latitude and longitude. Open the sections in the dock to correct them.
A coarse DEM flattens real cliffs, so slopes of 25° and 4 m or more are listed as borderline, for a field check. In a built-up area with a 5 m DEM, also take the low cliffs: that finds more of them and flags more land. Plainly steep ground that is left without a zone gets a row with the status unjudged. The tile size does not change the result.
The sites are ranked by their buildings in red, then in yellow; with no buildings, by area. The dock lists them, and takes the chosen ones into the survey.</source>
    <translation>DEMから急傾斜地をすべて抽出し、測線を配置して区域を作成します。箇所名は緯度・経度から付けます。測線はパネルに取り込んで修正できます。
粗いDEMでは実際のがけが緩く見えるため、25°以上かつ4m以上の斜面を「要件に近い斜面」として現地確認用に挙げます。市街地で5mメッシュを使う場合は、低いがけも対象にしてください。抽出漏れが減り、抽出面積は増えます。明らかに急傾斜でありながら区域を設定できなかった土地には、状態が unjudged の行を出力します。タイルの大きさで結果は変わりません。
箇所は、レッド内、次いでイエロー内の建築物が多い順（建築物を指定しないときは面積順）に順位を付けます。パネルで一覧にして、選んだ箇所だけを調査に取り込めます。</translation>
  </message>
  <message>
    <source>Distance from a zone at which a building counts (m)</source>
    <translation>建築物を対象とする区域からの距離 (m)</translation>
  </message>
  <message>
    <source>Only slopes that threaten this area</source>
    <translation>この範囲に影響する斜面に限る</translation>
  </message>
  <message>
    <source>Also take low cliffs that a coarse DEM barely shows</source>
    <translation>粗いDEMにわずかに現れる低いがけも対象にする</translation>
  </message>
  <message>
    <source>Only slopes near these buildings</source>
    <translation>これらの建築物に近い斜面に限る</translation>
  </message>
  <message>
    <source>Designated zones (A33)</source>
    <translation>指定区域（A33）</translation>
  </message>
  <message>
    <source>List borderline slopes</source>
    <translation>要件に近い斜面も挙げる</translation>
  </message>
  <message>
    <source>Tile size (cells)</source>
    <translation>タイルの大きさ（セル数）</translation>
  </message>
  <message>
    <source>{parameter} is used only for {output}, which was not asked for.</source>
    <translation>{parameter}は{output}にだけ使いますが、その出力が指定されていません。</translation>
  </message>
  <message>
    <source>The heights of {name} are {cell:.0f} m apart. So coarse a DEM misses low cliffs and flattens others, so land outside the zones is not shown to be safe. Use a survey with cells of 5 m or less; resampling does not help.</source>
    <translation>{name} の標高は {cell:.0f} m 間隔です。この粗さのDEMでは低いがけを見落とし、ほかのがけも緩く計測するため、区域外でも安全とはいえません。5 m メッシュ以下の測量成果を使ってください。細かく再サンプリングしても改善しません。</translation>
  </message>
  <message>
    <source>Steep slopes: {steep} sites, of which {open} run off the DEM. Borderline slopes to check on site: {borderline}.</source>
    <translation>急傾斜地 {steep} 箇所（うち {open} 箇所はDEMの範囲外へ続きます）。現地確認を要する、要件に近い斜面 {borderline} 箇所。</translation>
  </message>
  <message>
    <source>the DEM has no heights there</source>
    <translation>DEMに標高がありません</translation>
  </message>
  <message>
    <source>Search for the weakest masses (3D)</source>
    <translation>最も危険な土塊の探索（3次元）</translation>
  </message>
  <message>
    <source>Tries spherical slips all over a DEM by Bishop's method of columns. Gives each cell the lowest Fs of the masses that cover it, and the weakest distinct masses. The result depends on the range of volumes.
Soil values come from rasters, polygons, test points or numbers, as for the infinite slope. Rock at the soil's depth cuts a sphere off. Without a depth there is no rock, and without a water table the soil is dry. A cell that no mass covers is nodata, and Fs is capped at 100. A hectare takes seconds, so give an area on a large DEM.</source>
    <translation>DEM全体で球面すべりを試行し、3次元簡易Bishop法で計算します。各セルを含む土塊の最小安全率と、互いに重ならない危険な土塊を出力します。結果は体積の範囲に左右されます。
土質定数は無限長斜面と同じく、ラスタ、ポリゴン、試験地点、数値から取ります。球面は土層厚の深さの基盤岩で切られます。深さがなければ基盤岩なし、地下水位がなければ地下水なしとします。どの土塊にも含まれないセルはデータなしとし、Fsの上限は100です。1 haに数秒かかるため、広いDEMでは範囲を指定してください。</translation>
  </message>
  <message>
    <source>Only this area</source>
    <translation>対象範囲</translation>
  </message>
  <message>
    <source>Least volume of a mass (m³)</source>
    <translation>土塊の最小体積（m³）</translation>
  </message>
  <message>
    <source>Largest volume of a mass (m³)</source>
    <translation>土塊の最大体積（m³）</translation>
  </message>
  <message>
    <source>Height of the water table</source>
    <translation>地下水位の標高</translation>
  </message>
  <message>
    <source>Number of masses to list</source>
    <translation>出力する土塊の数</translation>
  </message>
  <message>
    <source>Weakest masses</source>
    <translation>危険な土塊</translation>
  </message>
  <message>
    <source>Lowest factor of safety</source>
    <translation>最小安全率</translation>
  </message>
  <message>
    <source>Cells of {cell:g} m cannot show the ground under masses of {volume:g} m³. Small steep faces are smoothed away, so Fs may be too high.</source>
    <translation>{cell:g} mのセルでは{volume:g} m³の土塊の地形を表せません。小さな急ながけがならされるため、Fsが過大になるおそれがあります。</translation>
  </message>
  <message>
    <source>{parameter} has no polygon.</source>
    <translation>{parameter}にポリゴンがありません。</translation>
  </message>
  <message>
    <source>Give the water table's height or its depth, not both.</source>
    <translation>地下水位は標高か深さのどちらか一方で指定してください。</translation>
  </message>
  <message>
    <source>No water table is given, so the soil is dry.</source>
    <translation>地下水位の指定がないため、地下水なしとします。</translation>
  </message>
  <message>
    <source>No soil depth is given, so there is no rock.</source>
    <translation>土層厚の指定がないため、基盤岩なしとします。</translation>
  </message>
  <message>
    <source>The weakest mass: {note}</source>
    <translation>最も危険な土塊：{note}</translation>
  </message>
  <message>
    <source>no admissible mass covers it; each would reach unknown ground, overhang, or miss the range of volumes</source>
    <translation>条件を満たす土塊がありません（地形が不明な場所に達する、オーバーハングする、または体積の範囲を外れる）</translation>
  </message>
  <message>
    <source>Fs may be too high on {area:,.0f} m² beside the DEM's edge or unknown ground or soil, which no mass may cross.</source>
    <translation>DEMの端や地形・土質が不明な場所に接する{area:,.0f} m²では、そこをまたぐ土塊を試行できないため、Fsが過大になるおそれがあります。</translation>
  </message>
  <message>
    <source>Fs may be too high on {area:,.0f} m² steeper than 60°, where spheres fit badly. Check it on sections.</source>
    <translation>60°より急な{area:,.0f} m²では球面が合いにくく、Fsが過大になるおそれがあります。断面で確認してください。</translation>
  </message>
  <message>
    <source>Finds the toe that each rough line means, and places sections on the slope that rises from it. Draw the lines in either direction, within about 30 m of the toe; the sections stop at the line's ends. A surveyed line can be taken as the toe itself.
Where there is no steep face, sections show what was examined. Each line is a site, unless it has a field named site. The soil matters only in joining steps.</source>
    <translation>概略の線が指す下端を見つけ、そこから立ち上がる斜面に測線を配置します。線はどちら向きでもよく、下端から約30 m以内に引きます。測線は線の両端までです。実測した線は、そのまま下端とすることもできます。
急傾斜地のない区間にも、調べた位置を示す測線を置きます。site フィールドがなければ、1本の線が1箇所です。土質は多段斜面を一体とするかの判定にだけ使います。</translation>
  </message>
  <message>
    <source>Toe lines</source>
    <translation>下端線</translation>
  </message>
  <message>
    <source>Moves one parameter at a time over its published range, or yours, and lists how far Fsm, Fsa or the red distance swings, largest first. The chart has the tornado and the response curves. Further columns give the swing over the mean ± one deviation of recorded failures.</source>
    <translation>パラメータを1つずつ、文献の範囲または指定した範囲で動かし、Fsm、Fsa または特別警戒区域の距離の変動幅を大きい順に示します。グラフはトルネード図と応答曲線です。崩壊実績の平均±標準偏差での変動幅も出力します。</translation>
  </message>
  <message>
    <source>Swings</source>
    <translation>変動幅の一覧</translation>
  </message>
  <message>
    <source>Response curves</source>
    <translation>応答曲線</translation>
  </message>
  <message>
    <source>Stability of a mass in 3D (columns)</source>
    <translation>土塊の三次元安定解析（土柱分割法）</translation>
  </message>
  <message>
    <source>Gives Fs of the mass between the DEM and a slip: a raster of its heights, a sphere, or outlines with a depth. Bishop's method leads on a sphere and Janbu's elsewhere. Hovland's, which reads low, stands beside it.
For fills, give the outlines from “Find fills from two DEMs”, and the DEM before as the slip. Empty boxes then take the values of the valley fill check, with its earthquake, and the row has that check's results too.
A strength that was back-calculated on a section already holds the sides' help, and is unsafe in 3D.</source>
    <translation>DEMとすべり面に挟まれた土塊の安全率を求めます。すべり面は、標高のラスタ、球、または深さを与えた輪郭で指定します。球ではビショップ法、それ以外ではヤンブ法を主とし、低めの値となるホフランド法を併記します。
盛土では、2時期のDEMから抽出した盛土の輪郭と、すべり面として造成前のDEMを与えます。空欄には谷埋め盛土の安定計算の値（地震時）を用い、その計算結果も同じ行に出力します。
二次元断面で逆算した強度は側部の抵抗をすでに含むため、三次元解析に用いると危険側になります。</translation>
  </message>
  <message>
    <source>Method (empty: Bishop on a sphere, otherwise Janbu)</source>
    <translation>解析法（空欄：球はビショップ法、それ以外はヤンブ法）</translation>
  </message>
  <message>
    <source>Least depth of a separate mass (m)</source>
    <translation>1つの土塊とみなす最小の深さ (m)</translation>
  </message>
  <message>
    <source>Slip surface, or the ground before a fill</source>
    <translation>すべり面、または盛土前の地盤</translation>
  </message>
  <message>
    <source>Or a sphere: easting, northing, height, radius</source>
    <translation>または球：東方向の座標, 北方向の座標, 標高, 半径</translation>
  </message>
  <message>
    <source>Outlines of masses or fills</source>
    <translation>土塊または盛土の輪郭</translation>
  </message>
  <message>
    <source>Masses</source>
    <translation>土塊</translation>
  </message>
  <message>
    <source>Give a water table or ru, not both.</source>
    <translation>地下水位とruは、どちらか一方だけを指定してください。</translation>
  </message>
  <message>
    <source>{count} patches of {area:,.0f} m² in all are left out, by {parameter}.</source>
    <translation>{parameter}により、{count}箇所（計{area:,.0f} m²）を除外しました。</translation>
  </message>
  <message>
    <source>Fills need the DEM before development as {parameter}, and no other slip.</source>
    <translation>盛土では、{parameter}に造成前のDEMを指定し、他のすべり面は指定しないでください。</translation>
  </message>
  <message>
    <source>Give one slip: a raster (SURFACE), a sphere (SPHERE), or outlines (INPUT) with either a raster or a depth (DEPTH).</source>
    <translation>すべり面を1つ指定してください：ラスタ (SURFACE)、球 (SPHERE)、または輪郭 (INPUT) とラスタか深さ (DEPTH) の組合せ。</translation>
  </message>
  <message>
    <source>As for these fills, the old DEM is moved {0:.1f}, {1:.1f} and {2:.2f} m.</source>
    <translation>盛土の抽出時と同じく、造成前のDEMを東へ{0:.1f} m、北へ{1:.1f} m、上へ{2:.2f} m移動します。</translation>
  </message>
  <message>
    <source>{parameter} needs four numbers, such as 120.5, -340, 62, 25.</source>
    <translation>{parameter}には、120.5, -340, 62, 25 のように4つの数値を指定してください。</translation>
  </message>
  <message>
    <source>Strength reduction (finite elements)</source>
    <translation>せん断強度低減法（有限要素法）</translation>
  </message>
  <message>
    <source>Meshes each section with six-node triangles of Mohr–Coulomb soil, and finds the factor by which c and tan φ can be divided before it fails. The factor may be below 1. A run that does not converge gives no number. The inputs are those of limit equilibrium, but a tension crack is left out, with a warning.
The result falls a little as the mesh is refined; halve the element size to see how much.</source>
    <translation>各測線をモール・クーロン材料の6節点三角形要素に分割し、崩壊に至るまでcとtan φを割ることのできる係数を求めます。1未満の値も求まります。収束しない場合は値を出しません。入力は極限平衡法と同じですが、引張亀裂は考慮せず、警告します。
要素を細かくすると結果はやや下がります。要素寸法を半分にして確認してください。</translation>
  </message>
  <message>
    <source>Element size in the shear band (m; empty: automatic)</source>
    <translation>せん断帯の要素寸法 (m、空欄は自動)</translation>
  </message>
  <message>
    <source>Flow rule</source>
    <translation>流れ則</translation>
  </message>
  <message>
    <source>Valley fill in an earthquake</source>
    <translation>谷埋め盛土の地震時安定計算</translation>
  </message>
  <message>
    <source>Checks each fill by the side-resistance model, from width_m, depth_m, length_m and angle_deg. Gives Fs normally and in an earthquake, with and without water pressure on the sides; the two-dimensional values; the critical kh; and a chart of Fs against W/D.
The water level over the base is the field head_m, or 0, unless you enter one. The defaults were fitted by the model's authors to the 1995 Kobe earthquake.</source>
    <translation>width_m、depth_m、length_m、angle_deg から、側方抵抗モデルで各盛土の安定を計算します。常時と地震時（側面の水圧を考慮しない場合と考慮する場合）の安全率、側方抵抗なしの2次元の値、限界水平震度、安全率と W/D の関係図を出力します。
底面からの水位は、入力しなければフィールド head_m の値、それもなければ 0 です。既定値は、モデルの提案者が1995年兵庫県南部地震の事例に合わせたものです。</translation>
  </message>
  <message>
    <source>Checked fills</source>
    <translation>照査済みの盛土</translation>
  </message>
  <message>
    <source>Measures stored sections on a newer DEM or on planned ground, each with its own soil and settings, and shows which sections, land and buildings change. The input is not altered. Hand-set ends, given lines and surveyed values are kept.
Differences within the DEMs' error are no change, nor is a constant shift of heights. Give the earlier DEM if you have it: without it, ground that is only read differently can count as changed. Slopes away from the sections are not looked for.
GSI revised Japan's heights in April 2025, mostly by under 0.7 m. Over one site that is such a constant shift. Surveyed elevations are not converted.</source>
    <translation>保存済みの測線を、それぞれの土質と設定のまま新しいDEMや計画地盤で計測し、どの測線・土地・建築物が変わるかを示します。入力は変更しません。手動の下端・上端、指定した線、実測値は保持します。
DEMの誤差の範囲の違いや、標高の一律のずれは変化としません。以前のDEMがあれば指定してください。ないと、読み取りの差も変化とされることがあります。測線から離れた斜面は探しません。
国土地理院は2025年4月に全国の標高成果を改定しました（大部分で0.7 m未満）。1箇所の範囲では、これも一律のずれに当たります。実測の標高は換算しません。</translation>
  </message>
  <message>
    <source>DEM that the sections were measured on</source>
    <translation>測線を計測した元のDEM</translation>
  </message>
  <message>
    <source>Changes of the sections</source>
    <translation>測線の変化</translation>
  </message>
  <message>
    <source>Changes of the zones</source>
    <translation>区域の変化</translation>
  </message>
  <message>
    <source>Changes of the buildings</source>
    <translation>建築物の変化</translation>
  </message>
  <message>
    <source>Sections on the new ground</source>
    <translation>新しい地形での測線</translation>
  </message>
  <message>
    <source>{count} sections were not measured on {parameter}, and do not use it.</source>
    <translation>{count} 本の測線は {parameter} で計測されたものではないため、これを使いません。</translation>
  </message>
  <message>
    <source>The zones are compared without the sections' works. Give them as {parameter}.</source>
    <translation>区域は、測線が持つ対策工を考慮せずに比較しています。対策工を {parameter} に指定してください。</translation>
  </message>
  <message>
    <source>Zones from sections</source>
    <translation>測線から区域を作成</translation>
  </message>
  <message>
    <source>Joins neighbouring sections into the yellow zone, the red zone and red's two parts. The lines come from “Notice 332 forces” and run from toe to crest. They are grouped by the field site and ordered by section, or else by position.
A zone is cut square at its end sections and never passes a section that is not steep. Excluded land is taken out below the toe only.</source>
    <translation>隣り合う測線を結び、警戒区域、特別警戒区域とその2つの区分を作成します。入力は「告示第332号の力」の出力で、下端から上端へ向かう線です。site でまとめて section の順に結び、これらがなければ位置から判断します。
区域は両端の測線で打ち切り、急傾斜地でない測線をまたぎません。除外範囲は下端より下側にだけ適用します。</translation>
  </message>
  <message>
    <source>The fields {used} and {name} differ. {used} is used for “{field}”.</source>
    <translation>フィールド {used} と {name} の値が異なります。「{field}」には {used} を使います。</translation>
  </message>
  <message>
    <source>The values in {name} were not used on {count} rows: the parameters set {parameter}.</source>
    <translation>フィールド {name} の値は {count} 行で使われていません。{parameter} はパラメータの設定によります。</translation>
  </message>
  <message>
    <source>To use them, tick “The layer's own fields win over these parameters”.</source>
    <translation>使う場合は「レイヤのフィールドをパラメータより優先する」をオンにしてください。</translation>
  </message>
  <message>
    <source>If they mean this quantity, bind the field to it as a data-defined value.</source>
    <translation>この量を表すフィールドであれば、「データによって定義された上書き」で指定してください。</translation>
  </message>
  <message>
    <source>If it is empty and no input gives it: {value:g}</source>
    <translation>空欄で、入力データにも値がない場合: {value:g}</translation>
  </message>
  <message>
    <source>From a toe line to the report</source>
    <translation>下端線から報告書まで</translation>
  </message>
  <message>
    <source>From section lines to the report</source>
    <translation>測線から報告書まで</translation>
  </message>
  <message>
    <source>From a GSI download to the homes at risk</source>
    <translation>基盤地図情報から区域内の建築物まで</translation>
  </message>
  <message>
    <source>Elevation data</source>
    <translation>標高データ</translation>
  </message>
  <message>
    <source>{name}.model3</source>
    <translation>{name}.ja.model3</translation>
  </message>
  <message>
    <source>A chain of Gake's algorithms. To adapt it, open the file {path} in the model designer.</source>
    <translation>Gakeのアルゴリズムをつないだモデルです。変更するには、ファイル {path} をモデルデザイナーで開いてください。</translation>
  </message>
  <message>
    <source>{output} must be a GeoTIFF (.tif).</source>
    <translation>{output} はGeoTIFF（.tif）にしてください。</translation>
  </message>
  <message>
    <source>{output} has no geometry, so it cannot be a shapefile. Choose CSV, say.</source>
    <translation>{output} にはジオメトリがないため、シェープファイルにできません。CSV などを選んでください。</translation>
  </message>
  <message>
    <source>{output}: some text in {names} does not fit this file. A GeoPackage holds it all.</source>
    <translation>{output}：{names} の文字の一部は、このファイルに収まりません。GeoPackage ならすべて保存できます。</translation>
  </message>
  <message>
    <source>{path} cannot be replaced while it is open in this project. Remove the layer “{layer}”, or choose another file.</source>
    <translation>{path} はこのプロジェクトで開かれているため、上書きできません。レイヤ「{layer}」を削除するか、別のファイルを指定してください。</translation>
  </message>
  <message>
    <source>{output}: the result replaces the input's field {name}, which is kept as {kept}.</source>
    <translation>{output}：入力のフィールド {name} は計算結果に置き換わります。元の値は {kept} に残しました。</translation>
  </message>
  <message>
    <source>{output}: {count} rows</source>
    <translation>{output}：{count} 行</translation>
  </message>
  <message>
    <source>status: {counts}</source>
    <translation>フィールド status の値：{counts}</translation>
  </message>
  <message>
    <source>Plane rectangular system (default: the layers' own, or the prefecture's)</source>
    <translation>平面直角座標系（既定: レイヤの座標系、または都道府県の系）</translation>
  </message>
  <message>
    <source>CAD plan</source>
    <translation>CAD平面図</translation>
  </message>
  <message>
    <source>CAD cross-sections</source>
    <translation>CAD横断図</translation>
  </message>
  <message>
    <source>Boundary points (SIMA)</source>
    <translation>境界点（SIMA）</translation>
  </message>
  <message>
    <source>Coordinates are in {crs}, chosen by the place. PLANE_CRS sets another system.</source>
    <translation>座標は、位置から判断した {crs} で出力します。別の系にするには PLANE_CRS を指定してください。</translation>
  </message>
  <message>
    <source>Coordinates are in {crs}, which is not the plane system of this place.</source>
    <translation>座標は {crs} で出力しましたが、この場所の平面直角座標系とは異なります。</translation>
  </message>
  <message>
    <source>The sites lie in more than one plane system. Report on each by itself.</source>
    <translation>箇所が複数の平面直角座標系にまたがっています。系ごとに分けて出力してください。</translation>
  </message>
  <message>
    <source>There are no section lines to draw in CAD or to stake out.</source>
    <translation>CADやSIMAに出力できる測線がありません。</translation>
  </message>
  <message>
    <source>All files (*)</source>
    <translation>すべてのファイル (*)</translation>
  </message>
  <message>
    <source>Field for “{field}” (default: {name})</source>
    <translation>「{field}」のフィールド（既定：{name}）</translation>
  </message>
  <message>
    <source>Toe lines at which sections end</source>
    <translation>測線の下端とする下端線</translation>
  </message>
  <message>
    <source>Crest lines at which sections end</source>
    <translation>測線の上端とする上端線</translation>
  </message>
  <message>
    <source>A table has no place on the map, so {parameter} cannot be used with it.</source>
    <translation>表には地図上の位置がないため、{parameter} は使えません。</translation>
  </message>
  <message>
    <source>{parameter} has no line whose field edge is {edge}.</source>
    <translation>{parameter} に、フィールド edge が {edge} の線がありません。</translation>
  </message>
  <message>
    <source>{parameter}: {count} rows have no usable line.</source>
    <translation>{parameter}：{count} 行には使える線がありません。</translation>
  </message>
  <message>
    <source>Widest gap between points to span (m; empty: by their spacing)</source>
    <translation>補間する点の最大間隔（m。空欄なら点の密度から決定）</translation>
  </message>
  <message>
    <source>Cell size (m; empty: by the data)</source>
    <translation>セルサイズ（m。空欄ならデータから決定）</translation>
  </message>
  <message>
    <source>Test points with phi, cohesion, depth_m or water_m</source>
    <translation>phi、cohesion、depth_m、water_m のいずれかを持つ試験地点</translation>
  </message>
  <message>
    <source>Polygons with phi, cohesion, depth_m or water_m</source>
    <translation>phi、cohesion、depth_m、water_m のいずれかを持つポリゴン</translation>
  </message>
  <message>
    <source>{field}, as a raster</source>
    <translation>{field} のラスタ</translation>
  </message>
  <message>
    <source>Submerged unit weight (kN/m³; empty: saturated − 9.81)</source>
    <translation>水中単位体積重量 (kN/m³、空欄は飽和−9.81)</translation>
  </message>
  <message>
    <source>{field} comes from {used}, and not from {unused}.</source>
    <translation>{field}には{used}を使い、{unused}は使いません。</translation>
  </message>
  <message>
    <source>a soil value is missing there</source>
    <translation>土質定数がありません</translation>
  </message>
  <message>
    <source>soil values are out of range there</source>
    <translation>土質定数が範囲外です</translation>
  </message>
  <message>
    <source>Take the stricter reading where there are two</source>
    <translation>解釈が2通りある場合は厳しい方をとる</translation>
  </message>
  <message>
    <source>With {cell:g} m cells, {dem} misses or flattens cliffs of {height:g} m.</source>
    <translation>{dem} は {cell:g} m メッシュのため、高さ {height:g} m 程度のがけは見落とされるか、緩く表現されます。</translation>
  </message>
  <message>
    <source>Own ranges (such as phi, 25, 35)</source>
    <translation>範囲の指定（例：phi, 25, 35）</translation>
  </message>
  <message>
    <source>“{name}” has two ranges. Keep one.</source>
    <translation>「{name}」の範囲が 2 つあります。1 つにしてください。</translation>
  </message>
  <message>
    <source>The range “{row}” needs a name, a low and a high value, within: {allowed}</source>
    <translation>範囲「{row}」には、名前、下限、上限が必要です。指定できる範囲：{allowed}</translation>
  </message>
  <message>
    <source>Soil preset (empty: as each section records)</source>
    <translation>土質プリセット（空欄：各測線に記録された値）</translation>
  </message>
  <message>
    <source>From the table</source>
    <translation>表の値</translation>
  </message>
  <message>
    <source>By the printed formula 3.94·V^0.366</source>
    <translation>近似式 3.94·V^0.366</translation>
  </message>
  <message>
    <source>Collapse width</source>
    <translation>崩壊幅</translation>
  </message>
  <message>
    <source>Own preset instead (its name, or an exported file)</source>
    <translation>代わりに使う自作プリセット（名前または書き出したファイル）</translation>
  </message>
  <message>
    <source>As the preset has it</source>
    <translation>プリセットの値</translation>
  </message>
  <message>
    <source>Depth of the failure (m); hsm is then half of it</source>
    <translation>崩壊深（m）。hsm をその 1/2 とします</translation>
  </message>
  <message>
    <source>{title} (empty: as the section or own preset has it, else spread)</source>
    <translation>{title}（空欄：断面または独自プリセットの設定。なければ側方に広がる堆積）</translation>
  </message>
  <message>
    <source>Density of the debris</source>
    <translation>土石等の密度</translation>
  </message>
  <message>
    <source>{count} rows had a level deposit, which is now spread sideways and lower. To keep it level, set DEPOSIT_RULE to 1.</source>
    <translation>{count} 行は水平堆積でしたが、側方への広がりを見込む方法に変わり、堆積の高さが低くなります。水平堆積のままにするには DEPOSIT_RULE を 1 にしてください。</translation>
  </message>
  <message>
    <source>DEPOSIT_RULE is “{value}” on a row. Give 0 (spread) or 1 (level).</source>
    <translation>DEPOSIT_RULE が「{value}」の行があります。0（側方に広がる堆積）か 1（水平堆積）を指定してください。</translation>
  </message>
  <message>
    <source>Give either {first} or {second}, not both.</source>
    <translation>{first} と {second} は、どちらか一方だけを指定してください。</translation>
  </message>
  <message>
    <source>Or a model file (JSON), which has its own soil and loads</source>
    <translation>またはモデルファイル（JSON、土質と荷重を含む）</translation>
  </message>
  <message>
    <source>Drawing (PNG: the weakest section; PDF: all)</source>
    <translation>図（PNG：最も危険な測線、PDF：すべて）</translation>
  </message>
  <message>
    <source>Give either section lines and a DEM, or a model file.</source>
    <translation>測線とDEM、またはモデルファイルのどちらか一方を指定してください。</translation>
  </message>
  <message>
    <source>No section gave a factor of safety; see their status.</source>
    <translation>安全率が得られた測線がありません。状態を確認してください。</translation>
  </message>
  <message>
    <source>A model file has its own ground, soil and loads. These were not used: {names}</source>
    <translation>モデルファイルは地形、土質、荷重を自身で持つため、次の指定は使いませんでした: {names}</translation>
  </message>
  <message>
    <source>Find them on the DEM</source>
    <translation>DEMから求める</translation>
  </message>
  <message>
    <source>They are the ends of the line</source>
    <translation>線の両端とする</translation>
  </message>
  <message>
    <source>Surveyed cross-sections of the lines (distance and height)</source>
    <translation>測線の実測横断（追加距離と地盤高の表）</translation>
  </message>
  <message>
    <source>Toe and crest</source>
    <translation>下端と上端</translation>
  </message>
  <message>
    <source>Cut the zones where the ground rises again by (m; 0 = never)</source>
    <translation>区域端とする逆勾配（対岸斜面など）の比高 (m、0は考慮しない)</translation>
  </message>
  <message>
    <source>Section lines, or a table of distance and height</source>
    <translation>測線、または追加距離と地盤高の表</translation>
  </message>
  <message>
    <source>Some cross-sections reach to both sides of distance 0. That is put at each line's first vertex, so draw the lines from the centre peg to the right.</source>
    <translation>距離 0 の両側にわたる横断があります。距離 0 は測線の始点に置かれるので、測線は中心杭から右側へ引いてください。</translation>
  </message>
  <message>
    <source>no line is named {names}</source>
    <translation>{names} という測線がありません</translation>
  </message>
  <message>
    <source>cross-sections</source>
    <translation>断面</translation>
  </message>
  <message>
    <source>Land that debris cannot reach</source>
    <translation>土石等が明らかに到達しない土地</translation>
  </message>
  <message>
    <source>{parameter}: land is left out only of the site that its field site names, and no section has these: {names}. Empty the field to leave it out of every site.</source>
    <translation>{parameter}: 土地はフィールド site が示す箇所からのみ除外されますが、次の箇所の測線がありません: {names}。すべての箇所から除外するには、このフィールドを空にしてください。</translation>
  </message>
  <message>
    <source>Slope that sound works hold (planned = 1 if not yet built)</source>
    <translation>健全な対策工のある斜面（計画は planned = 1）</translation>
  </message>
  <message>
    <source>DEM, for the height that works leave</source>
    <translation>DEM（残斜面の高さの算定用）</translation>
  </message>
  <message>
    <source>{parameter}: {count} of {total} lie on no steep slope, or their field site names another site. They change nothing.</source>
    <translation>{parameter}: {total} 件中 {count} 件は、急傾斜地の上にないか、フィールド site が別の箇所を指しています。区域には影響しません。</translation>
  </message>
  <message>
    <source>Forces per interval</source>
    <translation>測線間ごとの力</translation>
  </message>
  <message>
    <source>A table has no place on the map, so no zone is drawn. For zones, give the section lines, and the table as their cross-sections.</source>
    <translation>表には地図上の位置がないため、区域は作図しません。区域が必要な場合は測線を入力とし、表を「測線の実測横断」に指定してください。</translation>
  </message>
  <message>
    <source>{count} sections cross another.</source>
    <translation>{count} 本の測線が他の測線と交差しています。</translation>
  </message>
  <message>
    <source>{count} of {total} sections give no zone; see their status. Rows: {rows}</source>
    <translation>{total} 本のうち {count} 本の測線は区域になりません。状態を確認してください。行：{rows}</translation>
  </message>
  <message>
    <source>Take the cohesion from the preset's table, which is an upper limit</source>
    <translation>粘着力にプリセットの出典表の値（上限値）を使う</translation>
  </message>
  <message>
    <source>Average the test points' strengths over each section</source>
    <translation>試験地点の強度を測線ごとに平均する</translation>
  </message>
  <message>
    <source>The preset has no cohesion in a table, or another one was given and is used.</source>
    <translation>プリセットの出典表に粘着力がないか、別に指定された粘着力を使っています。</translation>
  </message>
  <message>
    <source>A fill's section has the old ground as its base; no other depth is used there.</source>
    <translation>盛土の測線は旧地形を底面とするため、ほかの厚さの指定は使いません。</translation>
  </message>
  <message>
    <source>The test points are used for {parameter}, not the sections' own field.</source>
    <translation>{parameter}には、測線のフィールドではなく試験地点の値を使います。</translation>
  </message>
  <message>
    <source>{name} has no values of phi, cohesion, depth_m or water_m.</source>
    <translation>{name} に phi、cohesion、depth_m、water_m の値がありません。</translation>
  </message>
  <message>
    <source>{parameter} was entered, so the test points' {name} is not used.</source>
    <translation>{parameter}が入力されているため、試験地点の {name} は使いません。</translation>
  </message>
  <message>
    <source>{parameter} holds its default, as in a model of an earlier release, so the test points are used. To use the number, clear the boxes that hold 0.</source>
    <translation>{parameter} は旧版のモデルと同じく既定値のままのため、試験地点の値を使います。この数値を使うには、0 が入っている欄を空にしてください。</translation>
  </message>
  <message>
    <source>Could not judge {part:,.0f} of {whole:,.0f} {unit} ({share:.3g} %): {reason}</source>
    <translation>{whole:,.0f} {unit}のうち {part:,.0f} {unit}（{share:.3g} %）は判定できませんでした：{reason}</translation>
  </message>
  <message>
    <source>rows</source>
    <translation>行</translation>
  </message>
  <message>
    <source>{parameter} cannot be {value}.</source>
    <translation>{parameter} に {value} は指定できません。</translation>
  </message>
  <message>
    <source>{parameter} has no rows.</source>
    <translation>{parameter} に行がありません。</translation>
  </message>
  <message>
    <source>{parameter}: the text in {names} is garbled, so different names may count as one. Set the layer's encoding, such as Shift_JIS.</source>
    <translation>{parameter}：{names} の文字が化けており、別の名前が同じものとして扱われるおそれがあります。レイヤの文字コード（Shift_JIS など）を設定してください。</translation>
  </message>
  <message>
    <source>{parameter}, {count} rows: {note}</source>
    <translation>{parameter} の {count} 行：{note}</translation>
  </message>
  <message>
    <source>The expression for {parameter} cannot be evaluated: {reason}</source>
    <translation>{parameter} の式を評価できません：{reason}</translation>
  </message>
  <message>
    <source>there is no field {name}</source>
    <translation>フィールド {name} がありません</translation>
  </message>
  <message>
    <source>The field {name} is used for {parameter}.</source>
    <translation>{parameter} にはフィールド {name} を使います。</translation>
  </message>
  <message>
    <source>Cannot open {value} for {parameter}.</source>
    <translation>{parameter} の {value} を開けません。</translation>
  </message>
  <message>
    <source>{name} is LandXML. Give its surface or points to “importdem”, and its cross-sections to “measuresections” or “assess”.</source>
    <translation>{name} は LandXML です。サーフェスや座標点は「importdem」に、横断は「measuresections」または「assess」に指定してください。</translation>
  </message>
  <message>
    <source>{name}: the sheet “{sheet}” is read.</source>
    <translation>{name}：シート「{sheet}」を読み込みます。</translation>
  </message>
  <message>
    <source>{name}: the sheets {sheets} were not read. Choose each as a layer to run it.</source>
    <translation>{name}：シート {sheets} は読み込んでいません。計算する場合は、それぞれをレイヤとして選んでください。</translation>
  </message>
  <message>
    <source>{name} is SIMA. Give its points to “importdem”. Its cross-sections cannot be read: export those as CSV or LandXML.</source>
    <translation>{name} は SIMA ファイルです。座標データは「importdem」に指定してください。横断データは読み込めないため、CSV または LandXML で出力してください。</translation>
  </message>
  <message>
    <source>Red without the existing works</source>
    <translation>法面工なしの特別警戒区域</translation>
  </message>
  <message>
    <source>Drawn full size in metres. Lettered for plotting at 1:{scale}.</source>
    <translation>実寸（単位 m）で作図。文字の大きさは縮尺 1:{scale} 用。</translation>
  </message>
  <message>
    <source>Coordinates: {crs}. The drawing's x is east (Y), and its y is north (X).</source>
    <translation>座標系: {crs}。図面の x は東（Y座標）、y は北（X座標）。</translation>
  </message>
  <message>
    <source>Contours every {interval:g} m, from {dem}.</source>
    <translation>等高線間隔 {interval:g} m（{dem} による）。</translation>
  </message>
  <message>
    <source>Section without a zone</source>
    <translation>区域にならない測線</translation>
  </message>
  <message>
    <source>Building in red</source>
    <translation>特別警戒区域内の建築物</translation>
  </message>
  <message>
    <source>Building in yellow</source>
    <translation>警戒区域内の建築物</translation>
  </message>
  <message>
    <source>Building</source>
    <translation>建築物</translation>
  </message>
  <message>
    <source>Plan of the zones</source>
    <translation>区域平面図</translation>
  </message>
  <message>
    <source>{crs} is not in true metres at this site. Choose its plane system.</source>
    <translation>{crs} はこの箇所では実距離（m）になりません。該当する平面直角座標系を選んでください。</translation>
  </message>
  <message>
    <source>Ground</source>
    <translation>地盤線</translation>
  </message>
  <message>
    <source>Ground drawn from H and θu alone</source>
    <translation>H と θu だけから描いた地盤線</translation>
  </message>
  <message>
    <source>Line from toe to crest</source>
    <translation>下端と上端を結ぶ線</translation>
  </message>
  <message>
    <source>Cross-sections</source>
    <translation>横断図</translation>
  </message>
  <message>
    <source>hole</source>
    <translation>中抜き</translation>
  </message>
  <message>
    <source>Could not be judged ({reason}).</source>
    <translation>判定できませんでした（{reason}）。</translation>
  </message>
  <message>
    <source>Red ends at a catch wall.</source>
    <translation>特別警戒区域は待受け擁壁の位置までとしています。</translation>
  </message>
  <message>
    <source>The zones end where the ground rises again.</source>
    <translation>区域は、地盤が再び高くなる位置までとしています。</translation>
  </message>
  <message>
    <source>{check}: out of date, since the section has changed. Run it again.</source>
    <translation>{check}の結果は測線の変更前のものです。再計算してください。</translation>
  </message>
  <message>
    <source>Spheres, cut off by any bedrock, were searched by Bishop's method of columns; other shapes, and volumes outside the range, may be weaker. Janbu's and Hovland's values are of the same masses. Pore pressure is hydrostatic. Walls, slope works, loads and roots are left out. A strength that was back-calculated on a section is unsafe in 3D. This is no part of the notice's method, changes no zone, and is not a forecast.</source>
    <translation>球面すべり（基盤がある場合は基盤面で切る）を三次元簡易ビショップ法で探索しました。他の形状や範囲外の土量では、安全率がより低いおそれがあります。ヤンブ法とホフランド法の値は同じ土塊のものです。間隙水圧は静水圧です。擁壁、法面工、上載荷重、根系は考慮していません。二次元断面で逆算した強度を三次元解析に用いると危険側になります。本検討は告示の方法ではなく、区域を変更せず、崩壊の予測でもありません。</translation>
  </message>
  <message>
    <source>Conditions</source>
    <translation>計算条件</translation>
  </message>
  <message>
    <source>Item</source>
    <translation>項目</translation>
  </message>
  <message>
    <source>Method and limits</source>
    <translation>手法と適用限界</translation>
  </message>
  <message>
    <source>Section through the weakest, along the arrow</source>
    <translation>最も危険な土塊の断面（矢印の位置）</translation>
  </message>
  <message>
    <source>The footing depth is Gake's own aid, not a figure of the ordinance: the ground's height above the toe, less the 30° line's, where the outline needs the most. It includes no embedment.</source>
    <translation>基礎の深さは Gake 独自の参考値で、条例の定める数値ではありません。建築物の外周で最も深くなる位置について、下端からの地盤の高さから30°線の高さを引いた値です。根入れの余裕は含みません。</translation>
  </message>
  <message>
    <source>Cliff ordinance check</source>
    <translation>がけ条例検討書</translation>
  </message>
  <message>
    <source>{count} cliffs restrict it. They are numbered on the plan.</source>
    <translation>{count} か所のがけによる規制を受けます。番号は平面図のとおりです。</translation>
  </message>
  <message>
    <source>Steps are one cliff if the upper toe is above a {angle:g}° line from the lower toe.</source>
    <translation>上のがけの下端が、下のがけの下端を通る {angle:g}° の線より上にあれば一体のがけとみなす。</translation>
  </message>
  <message>
    <source>Margin by the stricter reading</source>
    <translation>厳しい解釈による余裕</translation>
  </message>
  <message>
    <source>Plan, 1:{scale:,} on A4; the restricted land is rough away from the building</source>
    <translation>平面図 S=1:{scale:,}（A4）　建築物から離れた場所の規制範囲は概略</translation>
  </message>
  <message>
    <source>Section, 1:{scale:,} on A4, with the building at its shortest distance</source>
    <translation>断面図 S=1:{scale:,}（A4）　建築物は最短距離の位置に表示</translation>
  </message>
  <message>
    <source>It could not be judged whether the ordinance restricts this building's land.</source>
    <translation>この建築物が規制範囲に入るかどうかは判定できません。</translation>
  </message>
  <message>
    <source>Whether the building is on restricted land depends on how the cliff is read.</source>
    <translation>建築物が規制範囲に入るかどうかは、がけの捉え方によって変わります。</translation>
  </message>
  <message>
    <source>No cliff that this ordinance covers was found round the building.</source>
    <translation>建築物の周囲に、この条例の対象となるがけは見つかりませんでした。</translation>
  </message>
  <message>
    <source>The building is on restricted land, {metres:.2f} m inside the limit.</source>
    <translation>建築物は規制範囲内にあります（規制距離に {metres:.2f} m 不足）。</translation>
  </message>
  <message>
    <source>The building is clear of the restricted land by {metres:.2f} m.</source>
    <translation>建築物は規制範囲外にあります（余裕 {metres:.2f} m）。</translation>
  </message>
  <message>
    <source>{dem}, {cell:g} m cells; examined all round to {known:.0f} m from the building</source>
    <translation>{dem}、{cell:g} m メッシュ。建築物から {known:.0f} m まで全周を確認</translation>
  </message>
  <message>
    <source>Position</source>
    <translation>位置</translation>
  </message>
  <message>
    <source>{metres:.2f} m inside the limit</source>
    <translation>規制範囲の内側 {metres:.2f} m</translation>
  </message>
  <message>
    <source>Cliff {number}, which also restricts it</source>
    <translation>規制を受ける他のがけ ({number})</translation>
  </message>
  <message>
    <source>Footing depth to the 30° line</source>
    <translation>30°線までの基礎の深さ</translation>
  </message>
  <message>
    <source>Unknown: the DEM lacks the ground there</source>
    <translation>不明（DEMに地盤高がありません）</translation>
  </message>
  <message>
    <source>found on the DEM</source>
    <translation>DEMから抽出</translation>
  </message>
  <message>
    <source>section {name}</source>
    <translation>測線 {name}</translation>
  </message>
  <message>
    <source>H = {height:.2f} m, {angle:.1f}°, {run:.2f} m from toe to crest ({source})</source>
    <translation>H = {height:.2f} m、勾配 {angle:.1f}°、下端から上端までの水平距離 {run:.2f} m（{source}）</translation>
  </message>
  <message>
    <source>Cliff that governs</source>
    <translation>最も厳しいがけ</translation>
  </message>
  <message>
    <source>Above the cliff</source>
    <translation>がけ上</translation>
  </message>
  <message>
    <source>Below the cliff</source>
    <translation>がけ下</translation>
  </message>
  <message>
    <source>Limit from the {origin}</source>
    <translation>{origin}からの規制距離</translation>
  </message>
  <message>
    <source>Building from the {origin}</source>
    <translation>{origin}から建築物まで</translation>
  </message>
  <message>
    <source>Clear of restricted land</source>
    <translation>規制範囲外</translation>
  </message>
  <message>
    <source>Inputs and limits</source>
    <translation>入力条件と適用限界</translation>
  </message>
  <message>
    <source>Ground (cell size)</source>
    <translation>地形データ（格子間隔）</translation>
  </message>
  <message>
    <source>Both methods use each section's own constants, on ground averaged over 1 m. The reach is the land where the moving force ρm·u² passes P1.</source>
    <translation>どちらの方法も、各測線の土質定数と、1 m で平均した地形を使います。到達範囲は、移動による力 ρm·u² が P1 を超える土地です。</translation>
  </message>
  <message>
    <source>Masses start along the whole crest, and lose speed at the toe as in the notice. Particles are one slab of V by W, hsm thick, down from the crest, without that loss.</source>
    <translation>質点は上端全体から発生し、告示と同じく下端で減速します。粒子法は、上端から下へ置いた土量 V・幅 W・厚さ hsm の 1 つの土塊を追跡し、この減速を見込みません。</translation>
  </message>
  <message>
    <source>A wall that counts is taken to hold and never to be overtopped. Slope works, buildings and trees stop nothing, and no soil is picked up on the way.</source>
    <translation>考慮した擁壁は壊れず、越流もしないものとします。法面工、建築物、樹木は土石等を止めず、途中での土砂の取り込みも考えません。</translation>
  </message>
  <message>
    <source>No forecast, and it changes no zone. Below steep faces particles go much farther than the notice, and no observation says which is right.</source>
    <translation>予測ではなく、区域も変更しません。急な斜面の下では粒子法が告示よりかなり遠くまで達しますが、どちらが正しいかを決める観測はありません。</translation>
  </message>
  <message>
    <source>{volume:g} m³, {width:.0f} m wide. Its force passes P1 (purple) to {reach:.1f} m from the toe; the notice's red is {red:.1f} m. The deposit (brown) is up to {depth:.1f} m deep.</source>
    <translation>土量 {volume:g} m³、幅 {width:.0f} m。力が P1 を超える範囲（紫）は下端から {reach:.1f} m、告示のレッドは {red:.1f} m。堆積（茶）は最大 {depth:.1f} m。</translation>
  </message>
  <message>
    <source>{lost:g} m³ left the known ground.</source>
    <translation>{lost:g} m³ は標高不明の範囲へ出ました。</translation>
  </message>
  <message>
    <source>The masses reach {area:,.0f} m² (blue).</source>
    <translation>質点の到達範囲（青）は {area:,.0f} m²。</translation>
  </message>
  <message>
    <source>No buildings were given, so none has been assessed.</source>
    <translation>建築物データの指定がないため、建築物は判定していません。</translation>
  </message>
  <message>
    <source>Buildings outside red in their way: {count:.0f}.</source>
    <translation>経路上にあるレッド外の建築物は {count:.0f} 棟。</translation>
  </message>
  <message>
    <source>Buildings that could not be judged: {count}.</source>
    <translation>判定できなかった建築物が {count} 棟あります。</translation>
  </message>
  <message>
    <source>Offered for exclusion (green): {area:,.0f} m².</source>
    <translation>除外の候補（緑）は {area:,.0f} m²。</translation>
  </message>
  <message>
    <source>Offered for exclusion: {area:,.0f} m², behind a rise of {rise:.1f} m</source>
    <translation>除外の候補 {area:,.0f} m²（手前の立ち上がり {rise:.1f} m）</translation>
  </message>
  <message>
    <source>{name}: no sheet, because the row was edited or its model is cut short.</source>
    <translation>{name}: 行が編集されたか、モデルが途中で切れているため、計算書はありません。</translation>
  </message>
  <message>
    <source>Slices of the surface that governs</source>
    <translation>採用したすべり面のスライス計算表</translation>
  </message>
  <message>
    <source>Slices of the surface that needs most</source>
    <translation>必要抑止力最大のすべり面の計算表</translation>
  </message>
  <message>
    <source>Slip surface</source>
    <translation>すべり面</translation>
  </message>
  <message>
    <source>not reached</source>
    <translation>満足しない</translation>
  </message>
  <message>
    <source>reached</source>
    <translation>満足する</translation>
  </message>
  <message>
    <source>Surface that needs most</source>
    <translation>必要抑止力最大のすべり面</translation>
  </message>
  <message>
    <source>Water</source>
    <translation>地下水</translation>
  </message>
  <message>
    <source>Earthquake</source>
    <translation>地震時</translation>
  </message>
  <message>
    <source>{depth:g} m deep, with {water:g} m of water</source>
    <translation>深さ {depth:g} m、水深 {water:g} m</translation>
  </message>
  <message>
    <source>Tension crack</source>
    <translation>引張亀裂</translation>
  </message>
  <message>
    <source>Non-circular</source>
    <translation>非円弧</translation>
  </message>
  <message>
    <source>Circle, cut off by bedrock</source>
    <translation>複合すべり（円弧と基岩面）</translation>
  </message>
  <message>
    <source>Circle</source>
    <translation>円弧</translation>
  </message>
  <message>
    <source>centre ({xc:.2f}, {yc:.2f}), radius {r:.2f} m</source>
    <translation>中心 ({xc:.2f}, {yc:.2f})、半径 {r:.2f} m</translation>
  </message>
  <message>
    <source>x = {start:.2f} to {end:.2f} m, {depth:.2f} m deep</source>
    <translation>x = {start:.2f} ～ {end:.2f} m、最大深さ {depth:.2f} m</translation>
  </message>
  <message>
    <source>Water table, with flow parallel to it: u = γw·h·cos²i</source>
    <translation>地下水面に平行な浸透流: u = γw·h·cos²i</translation>
  </message>
  <message>
    <source>Water table, with a hydrostatic head: u = γw·h</source>
    <translation>地下水位からの静水圧: u = γw·h</translation>
  </message>
  <message>
    <source>Back-calculated</source>
    <translation>逆算値</translation>
  </message>
  <message>
    <source>Varies along the section</source>
    <translation>測線に沿って変化</translation>
  </message>
  <message>
    <source>Numbered from the toe; each row sums several of the 200 or more slices. W is buoyant under standing water, and Q is the surcharge. S = c·l + N'·tanφ. T is what the weight, loads, earthquake and crack water drive along the base.</source>
    <translation>番号はすべり面の末端から。各行は200以上に分割したスライスの小計です。Wは湛水面下では水中重量、Qは上載荷重。抵抗力 S = c·l + N'·tanφ。滑動力Tは自重、上載荷重、地震力、亀裂内水圧によるものです。</translation>
  </message>
  <message>
    <source>ΔE is what the forces between the slices add to it, with Janbu's correction if any.</source>
    <translation>ΔEはスライス間力による滑動力の増分です（ヤンブ法では補正係数の分を含む）。</translation>
  </message>
  <message>
    <source>The wall is planned, so it gives a second red and changes no zone.</source>
    <translation>擁壁は計画のため、区域は変えず、完成後の特別警戒区域を別に示します。</translation>
  </message>
  <message>
    <source>Not checked</source>
    <translation>照査していない事項</translation>
  </message>
  <message>
    <source>The limits and the load model are customary practice, not law.</source>
    <translation>許容値と荷重の考え方は慣用のもので、法令の規定ではありません。</translation>
  </message>
  <message>
    <source>Pocket</source>
    <translation>ポケット</translation>
  </message>
  <message>
    <source>Concrete above the moving debris</source>
    <translation>移動の高さに対する躯体高</translation>
  </message>
  <message>
    <source>Overturning</source>
    <translation>転倒</translation>
  </message>
  <message>
    <source>Sliding</source>
    <translation>滑動</translation>
  </message>
  <message>
    <source>Bearing</source>
    <translation>支持力</translation>
  </message>
  <message>
    <source>Bearing under the inclined load</source>
    <translation>傾斜荷重に対する支持力</translation>
  </message>
  <message>
    <source>Stresses in the body</source>
    <translation>躯体の応力度</translation>
  </message>
  <message>
    <source>the stability of the whole slope with the wall</source>
    <translation>擁壁を含む斜面全体の安定</translation>
  </message>
  <message>
    <source>water pressure and drainage</source>
    <translation>水圧と排水</translation>
  </message>
  <message>
    <source>settlement and liquefaction</source>
    <translation>沈下と液状化</translation>
  </message>
  <message>
    <source>single falling rocks</source>
    <translation>落石</translation>
  </message>
  <message>
    <source>debris that passes round the wall's ends</source>
    <translation>擁壁端部からの土砂の回り込み</translation>
  </message>
  <message>
    <source>the stages of construction</source>
    <translation>施工時の安定</translation>
  </message>
  <message>
    <source>bearing under the inclined load (the ground's strength was not given)</source>
    <translation>傾斜荷重に対する支持力（支持地盤の強度が未入力）</translation>
  </message>
  <message>
    <source>the strength of the fence and its fixing</source>
    <translation>防護柵とその定着部の強度</translation>
  </message>
  <message>
    <source>embedment (none was given)</source>
    <translation>根入れ（未入力）</translation>
  </message>
  <message>
    <source>Check separately: {items}.</source>
    <translation>次の事項は別途検討してください：{items}。</translation>
  </message>
  <message>
    <source>It passes the checks on these pages. See “Not checked” below for the others.</source>
    <translation>本計算書の照査項目を満たします。それ以外は下の「照査していない事項」を参照してください。</translation>
  </message>
  <message>
    <source>V and H are a load's vertical and horizontal parts, per metre of wall. It acts x from the wall's front toe O towards the slope and y above the base; ∠ is its dip below the horizontal.</source>
    <translation>V と H は荷重の鉛直成分と水平成分（擁壁 1 m 当たり）です。x はつま先 O から斜面側への距離、y は底面からの高さ、∠ は水平から下向きの作用角です。</translation>
  </message>
  <message>
    <source>All</source>
    <translation>全ケース</translation>
  </message>
  <message>
    <source>Verdict</source>
    <translation>判定</translation>
  </message>
  <message>
    <source>Checks that fail</source>
    <translation>満たさない照査項目</translation>
  </message>
  <message>
    <source>The wall by section</source>
    <translation>測線ごとの擁壁の照査結果</translation>
  </message>
  <message>
    <source>Distance X (m)</source>
    <translation>距離 X (m)</translation>
  </message>
  <message>
    <source>Sliding factor on impact</source>
    <translation>衝撃時の滑動安全率</translation>
  </message>
  <message>
    <source>Of walls of one size, the sheets that follow are those of the sections that come nearest to the limits. The workbook has every section.</source>
    <translation>同一断面の擁壁は、照査が最も厳しい測線の計算書だけを以下に示します。全測線の計算は Excel ブックにあります。</translation>
  </message>
  <message>
    <source>Red zone: {before:,.0f} m² → {after:,.0f} m².</source>
    <translation>特別警戒区域：{before:,.0f} → {after:,.0f} m²。</translation>
  </message>
  <message>
    <source>Buildings in red: {before:,.0f} → {after:,.0f}.</source>
    <translation>区域内の建築物：{before:,.0f} → {after:,.0f} 棟。</translation>
  </message>
  <message>
    <source>In the wall's way: {count:.0f}.</source>
    <translation>支障となる建築物：{count:.0f} 棟。</translation>
  </message>
  <message>
    <source>Formula</source>
    <translation>算式</translation>
  </message>
  <message>
    <source>Pressures and pocket</source>
    <translation>土圧とポケット</translation>
  </message>
  <message>
    <source>Loads</source>
    <translation>荷重</translation>
  </message>
  <message>
    <source>Wall stability</source>
    <translation>安定照査</translation>
  </message>
  <message>
    <source>Trial wedge; {given}; largest at ω = {omega}°</source>
    <translation>試行くさび法、{given}、ω = {omega}° で最大</translation>
  </message>
  <message>
    <source>the wedge ends at the slope, or else β = φb − atan(kh)</source>
    <translation>斜面までのくさびと β = φb − atan(kh) の大きい方</translation>
  </message>
  <message>
    <source>or at X + ΔX if greater</source>
    <translation>X + ΔX での値が大きければその値</translation>
  </message>
  <message>
    <source>Height above the pocket floor hc (m)</source>
    <translation>ポケット底面からの壁高 hc (m)</translation>
  </message>
  <message>
    <source>Lean of the back j (°)</source>
    <translation>背面の傾き j (°)</translation>
  </message>
  <message>
    <source>Drag term a</source>
    <translation>流体抵抗の項 a</translation>
  </message>
  <message>
    <source>Drive on the slope bu</source>
    <translation>斜面上の駆動項 bu</translation>
  </message>
  <message>
    <source>Drive below the toe bd</source>
    <translation>下端より下の駆動項 bd</translation>
  </message>
  <message>
    <source>Backfill K</source>
    <translation>裏込め土の土圧係数 K</translation>
  </message>
  <message>
    <source>Backfill in an earthquake Ke</source>
    <translation>地震時の土圧係数 Ke</translation>
  </message>
  <message>
    <source>Deposit Kd</source>
    <translation>堆積土の土圧係数 Kd</translation>
  </message>
  <message>
    <source>Backfill and slope under the debris Ks</source>
    <translation>堆積土砂を載せた裏込め土と斜面の土圧係数 Ks</translation>
  </message>
  <message>
    <source>Backfill without the slope Ks</source>
    <translation>斜面を含まない裏込め土の土圧係数 Ks</translation>
  </message>
  <message>
    <source>Passive resistance Pp (kN/m)</source>
    <translation>受働土圧 Pp (kN/m)</translation>
  </message>
  <message>
    <source>Rise of the backfill r (m)</source>
    <translation>裏込め土のすり付け高 r (m)</translation>
  </message>
  <message>
    <source>Pocket up to a level z: A(z) (m²)</source>
    <translation>高さ z までのポケット断面積 A(z) (m²)</translation>
  </message>
  <message>
    <source>Depth of debris that bears hp (m)</source>
    <translation>擁壁に作用する堆積高 hp (m)</translation>
  </message>
  <message>
    <source>Of it, on the fence hq (m)</source>
    <translation>うち防護柵の部分 hq (m)</translation>
  </message>
  <message>
    <source>Square to the back at hf/2; brings e within the middle third</source>
    <translation>高さ hf/2 で背面に直角に作用し、合力を中央 1/3 に戻す</translation>
  </message>
  <message>
    <source>As e, with Q among the loads</source>
    <translation>Q を荷重に加えて e と同様に求める</translation>
  </message>
  <message>
    <source>allowed</source>
    <translation>許容値</translation>
  </message>
  <message>
    <source>Inclination factor ic</source>
    <translation>傾斜補正係数 ic</translation>
  </message>
  <message>
    <source>Inclination factor iγ</source>
    <translation>傾斜補正係数 iγ</translation>
  </message>
  <message>
    <source>Meyerhof's bearing factors for φg</source>
    <translation>φg に対する Meyerhof の支持力係数</translation>
  </message>
  <message>
    <source>Of the loads above ys</source>
    <translation>ys より上の荷重による</translation>
  </message>
  <message>
    <source>Where a stress comes nearest to its limit</source>
    <translation>応力度が許容値に最も近づく高さ</translation>
  </message>
  <message>
    <source>Of the loads above ys, about the section's middle</source>
    <translation>ys より上の荷重による（断面の図心まわり）</translation>
  </message>
  <message>
    <source>Increase of the allowable stresses k</source>
    <translation>許容応力度の割増係数 k</translation>
  </message>
  <message>
    <source>Existing works take red from {before:,.0f} m² to {after:,.0f} m². That they are sound is the engineer's judgement.</source>
    <translation>既設の法面工により、特別警戒区域は {before:,.0f} m² から {after:,.0f} m² になります。法面工の健全性は技術者の判断によります。</translation>
  </message>
  <message>
    <source>Planned works would take red from {before:,.0f} m² to {after:,.0f} m². They change no zone of this record.</source>
    <translation>計画の対策工が完成すると、特別警戒区域は {before:,.0f} m² から {after:,.0f} m² になります。この報告書の区域には反映していません。</translation>
  </message>
  <message>
    <source>it cannot be created</source>
    <translation>ファイルを作成できません</translation>
  </message>
  <message>
    <source>Base case {value:.1f}</source>
    <translation>基準値 {value:.1f}</translation>
  </message>
  <message>
    <source>Black: mean ± one deviation</source>
    <translation>黒線：平均±標準偏差</translation>
  </message>
  <message>
    <source>Toe to crest</source>
    <translation>上下端を結ぶ線</translation>
  </message>
  <message>
    <source>Easting (m)</source>
    <translation>東方向の座標 (m)</translation>
  </message>
  <message>
    <source>Northing (m)</source>
    <translation>北方向の座標 (m)</translation>
  </message>
  <message>
    <source>Distance along the slide (m)</source>
    <translation>すべり方向の距離 (m)</translation>
  </message>
  <message>
    <source>Contours every {step:g} m</source>
    <translation>等高線（{step:g} m 間隔）</translation>
  </message>
  <message>
    <source>Limit</source>
    <translation>規制距離</translation>
  </message>
  <message>
    <source>Existing works: H {left:.2f} m, red {before} → {after}</source>
    <translation>既設: 残斜面 {left:.2f} m、レッド {before} → {after}</translation>
  </message>
  <message>
    <source>Planned works: H {left:.2f} m, red {before} → {after}</source>
    <translation>計画: 残斜面 {left:.2f} m、レッド {before} → {after}</translation>
  </message>
  <message>
    <source>no red</source>
    <translation>なし</translation>
  </message>
  <message>
    <source>Debris falls {fall:.2f} m to the toe</source>
    <translation>下端までの落下高さ {fall:.2f} m</translation>
  </message>
  <message>
    <source>Displacement at failure (relative)</source>
    <translation>破壊時の変位（相対値）</translation>
  </message>
  <message>
    <source>Plastic shear strain at failure (relative)</source>
    <translation>破壊時の塑性せん断ひずみ（相対値）</translation>
  </message>
  <message>
    <source>Water table</source>
    <translation>地下水位</translation>
  </message>
  <message>
    <source>Caught debris</source>
    <translation>捕捉土砂</translation>
  </message>
  <message>
    <source>Backfill</source>
    <translation>裏込め土</translation>
  </message>
  <message>
    <source>Fence</source>
    <translation>防護柵</translation>
  </message>
  <message>
    <source>Normal</source>
    <translation>常時</translation>
  </message>
  <message>
    <source>Impact</source>
    <translation>衝撃力作用時</translation>
  </message>
  <message>
    <source>Deposit</source>
    <translation>土砂堆積時</translation>
  </message>
  <message>
    <source>Self weight</source>
    <translation>自重</translation>
  </message>
  <message>
    <source>Inertia</source>
    <translation>慣性力</translation>
  </message>
  <message>
    <source>Backfill pressure</source>
    <translation>裏込め土圧</translation>
  </message>
  <message>
    <source>Impact force</source>
    <translation>衝撃力</translation>
  </message>
  <message>
    <source>Debris on the backfill</source>
    <translation>堆積土の上載荷重</translation>
  </message>
  <message>
    <source>Deposit pressure</source>
    <translation>堆積土圧</translation>
  </message>
  <message>
    <source>Deposit on the fence</source>
    <translation>防護柵への堆積土圧</translation>
  </message>
  <message>
    <source>Reaction of the backfill</source>
    <translation>壁面地盤反力</translation>
  </message>
  <message>
    <source>Each wall needs its four load cases, once each.</source>
    <translation>擁壁ごとに4つの荷重ケースが1行ずつ必要です。</translation>
  </message>
  <message>
    <source>The given zones are out of date; those drawn are computed.</source>
    <translation>指定された区域は測線の変更前のものであるため、測線から作図し直しました。</translation>
  </message>
  <message>
    <source>The given zones have none here; those drawn are computed.</source>
    <translation>指定された区域にこの箇所がないため、測線から作図しました。</translation>
  </message>
  <message>
    <source>{zone}: the given outline is drawn. It lacks {less:,.0f} m² of what the sections give and adds {more:,.0f} m², so it was edited or is out of date.</source>
    <translation>{zone}は指定された形状で作図しました。測線から求めた区域に対して {less:,.0f} m² の不足と {more:,.0f} m² の追加があり、編集されたか、古い結果です。</translation>
  </message>
  <message>
    <source>the building deepest in red, or else nearest to it</source>
    <translation>特別警戒区域に最も深く入る（なければ最も近い）建築物</translation>
  </message>
  <message>
    <source>the longest reach of red</source>
    <translation>特別警戒区域の到達距離が最大</translation>
  </message>
  <message>
    <source>the greatest moving force</source>
    <translation>移動による力が最大</translation>
  </message>
  <message>
    <source>the highest deposit</source>
    <translation>堆積の高さが最大</translation>
  </message>
  <message>
    <source>the most height held by existing slope works</source>
    <translation>既設の法面工が抑える高さが最大</translation>
  </message>
  <message>
    <source>the most height held by planned slope works</source>
    <translation>計画の法面工が抑える高さが最大</translation>
  </message>
  <message>
    <source>By the sections, and unlike the zones given, this building is in: {zone}.</source>
    <translation>指定された区域とは異なり、測線による判定では「{zone}」です。</translation>
  </message>
  <message>
    <source>The zone and the figures come from the other site that is named with the section.</source>
    <translation>区域と数値は、測線欄に示した別の箇所によるものです。</translation>
  </message>
  <message>
    <source>Calculation needed</source>
    <translation>構造計算が必要</translation>
  </message>
  <message>
    <source>Prescribed forms</source>
    <translation>仕様規定で可</translation>
  </message>
  <message>
    <source>No.</source>
    <translation>番号</translation>
  </message>
  <message>
    <source>Survey it</source>
    <translation>要実測</translation>
  </message>
  <message>
    <source>Zone map</source>
    <translation>区域図</translation>
  </message>
  <message>
    <source>Enlargement</source>
    <translation>拡大図</translation>
  </message>
  <message>
    <source>({count} of the {total} buildings listed)</source>
    <translation>（一覧の建築物{total}棟のうち{count}棟）</translation>
  </message>
  <message>
    <source>Some sections are out of date, and so are the zones.</source>
    <translation>再計測が必要な測線があり、区域も最新ではありません。</translation>
  </message>
  <message>
    <source>See the points to check on the cover.</source>
    <translation>表紙の確認事項を参照してください。</translation>
  </message>
  <message>
    <source>Points to check</source>
    <translation>確認事項</translation>
  </message>
  <message>
    <source>Sources</source>
    <translation>出典</translation>
  </message>
  <message>
    <source>Map</source>
    <translation>地図</translation>
  </message>
  <message>
    <source>North arrow</source>
    <translation>方位記号</translation>
  </message>
  <message>
    <source>Scale</source>
    <translation>縮尺</translation>
  </message>
  <message>
    <source>Scale bar</source>
    <translation>スケールバー</translation>
  </message>
  <message>
    <source>Legend</source>
    <translation>凡例</translation>
  </message>
  <message>
    <source>Scale on A4 at actual size. Grid: {crs}.</source>
    <translation>縮尺は A4 原寸印刷時。方眼: {crs}。</translation>
  </message>
  <message>
    <source>Contours: {dem}.</source>
    <translation>等高線: {dem}。</translation>
  </message>
  <message>
    <source>Other layers: {names}.</source>
    <translation>背景: {names}。</translation>
  </message>
  <message>
    <source>Layouts are made for 1 to {limit} sites. Select the sites to map.</source>
    <translation>レイアウトを作成できるのは 1～{limit} 箇所です。対象の箇所を選択してください。</translation>
  </message>
  <message>
    <source>Numbers</source>
    <translation>番号注記</translation>
  </message>
  <message>
    <source>Contour lines</source>
    <translation>等高線</translation>
  </message>
  <message>
    <source>Deposit over {depth:g} m</source>
    <translation>堆積厚 {depth:g} m 超</translation>
  </message>
  <message>
    <source>Yellow of another site</source>
    <translation>他の箇所の警戒区域</translation>
  </message>
  <message>
    <source>Red of another site</source>
    <translation>他の箇所の特別警戒区域</translation>
  </message>
  <message>
    <source>Reach of the masses</source>
    <translation>質点の到達範囲</translation>
  </message>
  <message>
    <source>Reach of one slide</source>
    <translation>粒子法の到達範囲</translation>
  </message>
  <message>
    <source>Extent of the zone map</source>
    <translation>区域図の図郭</translation>
  </message>
  <message>
    <source>Extent of the enlargement</source>
    <translation>拡大図の範囲</translation>
  </message>
  <message>
    <source>Section that is out of date</source>
    <translation>再計測が必要な測線</translation>
  </message>
  <message>
    <source>Boundary point</source>
    <translation>境界点</translation>
  </message>
  <message>
    <source>Place of a photo</source>
    <translation>写真の撮影位置</translation>
  </message>
  <message>
    <source>zone_records_{count}_sites</source>
    <translation>区域計算書_{count}箇所</translation>
  </message>
  <message>
    <source>zone_record</source>
    <translation>区域計算書</translation>
  </message>
  <message>
    <source>Location map</source>
    <translation>位置図</translation>
  </message>
  <message>
    <source>Sites with points to check on their covers: {count}.</source>
    <translation>確認事項のある箇所が {count} あります。各箇所の表紙を参照してください。</translation>
  </message>
  <message>
    <source>Sections in no site, listed at the end: {count}.</source>
    <translation>どの箇所にも属さない測線 {count} 本を末尾に掲載しています。</translation>
  </message>
  <message>
    <source>There are no sections, so nothing has been judged.</source>
    <translation>測線がないため、何も判定していません。</translation>
  </message>
  <message>
    <source>Basis</source>
    <translation>計測の根拠</translation>
  </message>
  <message>
    <source>Forces in kN/m², heights in m. For the marks, see the list of sections.</source>
    <translation>力は kN/m²、高さは m。注記の記号は測線の一覧を参照してください。</translation>
  </message>
  <message>
    <source>In yellow only, with their figures in the full edition: {numbers}.</source>
    <translation>警戒区域のみにかかる建築物（数値は詳細版に記載）：{numbers}</translation>
  </message>
  <message>
    <source>A building permit uses the values that the governor has published.</source>
    <translation>建築確認には、都道府県知事が公示した値を用います。</translation>
  </message>
  <message>
    <source>Sections that govern</source>
    <translation>代表測線</translation>
  </message>
  <message>
    <source>Of {count} sections, these are drawn and calculated below (our choice). The full edition has the rest.</source>
    <translation>全{count}測線のうち、次の測線の横断図と計算書を示します（選び方は本プラグイン独自）。その他の測線は詳細版に記載しています。</translation>
  </message>
  <message>
    <source>Coordinate system</source>
    <translation>座標系</translation>
  </message>
  <message>
    <source>Made with</source>
    <translation>作成</translation>
  </message>
  <message>
    <source>None of the sections crosses a steep slope, so there is no zone.</source>
    <translation>急傾斜地に該当する測線がないため、区域はありません。</translation>
  </message>
  <message>
    <source>Short edition. The full edition adds the other sections' drawings and calculations, the coordinates, and the sheets of saved checks.</source>
    <translation>本書は概要版です。代表測線以外の横断図と計算書、座標一覧、保存した照査の計算書は詳細版に記載しています。</translation>
  </message>
  <message>
    <source>Figures in [ ] are out of date.</source>
    <translation>[ ] 内の数値は最新ではありません。</translation>
  </message>
  <message>
    <source>In metres, at one scale across and up. For the marks, see the list of sections.</source>
    <translation>単位 m、縦横同縮尺。* の記号は測線一覧の注記を参照。</translation>
  </message>
  <message>
    <source>ground assumed</source>
    <translation>地盤線は想定</translation>
  </message>
  <message>
    <source>{crs}. T: toe, C: crest, Y: corner of yellow, R: corner of red, clockwise.</source>
    <translation>{crs}。T: 下端、C: 上端、Y: 警戒区域の境界点、R: 特別警戒区域の境界点（時計回り）。</translation>
  </message>
  <message>
    <source>Sections in no site</source>
    <translation>箇所に属さない測線</translation>
  </message>
  <message>
    <source>Photos that cannot be read, since no file is at their path: {names}</source>
    <translation>パスにファイルがないため読み込めない写真：{names}</translation>
  </message>
  <message>
    <source>Photos that cannot be read: {names}. They are damaged, or in a format that this QGIS lacks, such as an iPhone's HEIC. Save them as JPEG or PNG.</source>
    <translation>読み込めない写真：{names}。破損しているか、iPhone の HEIC など、この QGIS が対応していない形式です。JPEG または PNG で保存し直してください。</translation>
  </message>
  <message>
    <source>This photo cannot be read.</source>
    <translation>この写真は読み込めません。</translation>
  </message>
  <message>
    <source>Program</source>
    <translation>プログラム</translation>
  </message>
  <message>
    <source>Date</source>
    <translation>作成日</translation>
  </message>
  <message>
    <source>Sites</source>
    <translation>箇所一覧</translation>
  </message>
  <message>
    <source>Buildings outside red to which the ground leads debris: {count:.0f}.</source>
    <translation>特別警戒区域の外で、地形が土石等を導く建築物: {count:.0f} 棟。</translation>
  </message>
  <message>
    <source>The sections differ in “{field}”: {values}</source>
    <translation>「{field}」が測線によって異なります: {values}</translation>
  </message>
  <message>
    <source>Latitude and longitude</source>
    <translation>緯度・経度</translation>
  </message>
  <message>
    <source>Number of sections</source>
    <translation>測線数</translation>
  </message>
  <message>
    <source>Length along the toe (m)</source>
    <translation>下端の延長 (m)</translation>
  </message>
  <message>
    <source>Greatest H (m)</source>
    <translation>最大高さ H (m)</translation>
  </message>
  <message>
    <source>Steepest θu (°)</source>
    <translation>最大傾斜度 θu (°)</translation>
  </message>
  <message>
    <source>Area of yellow, red included (m²)</source>
    <translation>警戒区域の面積（特別警戒区域を含む） (m²)</translation>
  </message>
  <message>
    <source>Area of red (m²)</source>
    <translation>特別警戒区域の面積 (m²)</translation>
  </message>
  <message>
    <source>Buildings in yellow only</source>
    <translation>警戒区域のみの棟数</translation>
  </message>
  <message>
    <source>High moving force: Fsm / hsm</source>
    <translation>移動の力が大きい区域 Fsm / hsm</translation>
  </message>
  <message>
    <source>Rest: Fsm / hsm</source>
    <translation>それ以外 Fsm / hsm</translation>
  </message>
  <message>
    <source>High deposit: Fsa / hsa</source>
    <translation>堆積3m超の区域 Fsa / hsa</translation>
  </message>
  <message>
    <source>Rest: Fsa / hsa</source>
    <translation>それ以外 Fsa / hsa</translation>
  </message>
  <message>
    <source>Calculation sheet</source>
    <translation>計算書</translation>
  </message>
  <message>
    <source>By H, from the table of V and W</source>
    <translation>H に応じて「崩壊土量と崩壊幅の表」による</translation>
  </message>
  <message>
    <source>As given</source>
    <translation>指定値</translation>
  </message>
  <message>
    <source>Level deposit (1 = yes)</source>
    <translation>水平堆積（1 = 採用）</translation>
  </message>
  <message>
    <source>Steep slope (1 = yes)</source>
    <translation>急傾斜地（1 = 該当）</translation>
  </message>
  <message>
    <source>Fsm at X = 0</source>
    <translation>X = 0 での Fsm</translation>
  </message>
  <message>
    <source>The hsa at which Fsa = W1</source>
    <translation>Fsa = W1 となる hsa</translation>
  </message>
  <message>
    <source>The farther of the two reaches, within yellow</source>
    <translation>2 つの距離の大きい方（警戒区域内に限る）</translation>
  </message>
  <message>
    <source>The farther reach, without the works</source>
    <translation>遠い方の到達距離（対策工なし）</translation>
  </message>
  <message>
    <source>The farther reach, without the wall</source>
    <translation>2 つの距離の大きい方（擁壁なし）</translation>
  </message>
  <message>
    <source>100, or 50 where hsm &gt; 1 m</source>
    <translation>100（hsm &gt; 1 m では 50）</translation>
  </message>
  <message>
    <source>Largest Fsm in red (kN/m²)</source>
    <translation>区域内の最大 Fsm (kN/m²)</translation>
  </message>
  <message>
    <source>Largest hsa in red (m)</source>
    <translation>区域内の最大 hsa (m)</translation>
  </message>
  <message>
    <source>hsa at X = 0</source>
    <translation>X = 0 での hsa</translation>
  </message>
  <message>
    <source>H = the fall; V, W by the height left; 0 under 5 m</source>
    <translation>H＝落下高さ、V・W は残斜面。5 m 未満は 0</translation>
  </message>
  <message>
    <source>{formula}; at most to the wall</source>
    <translation>{formula}。擁壁まで</translation>
  </message>
  <message>
    <source>The most that is free within W/2</source>
    <translation>左右 W/2 以内の最大値</translation>
  </message>
  <message>
    <source>From the free slope's top to the toe</source>
    <translation>残斜面の上端から下端まで</translation>
  </message>
  <message>
    <source>5/tanθu; with works, (H − the fall + 5)/tanθu</source>
    <translation>5/tanθu、対策工あり (H−落下高さ+5)/tanθu</translation>
  </message>
  <message>
    <source>Red as drawn, from the toe (m)</source>
    <translation>図上のレッド（下端から） (m)</translation>
  </message>
  <message>
    <source>Cut short at the distance above</source>
    <translation>上の距離で打ち切る</translation>
  </message>
  <message>
    <source>{formula} (level deposit)</source>
    <translation>{formula}（水平堆積）</translation>
  </message>
  <message>
    <source>Differs by section; see the calculation sheet</source>
    <translation>測線ごとに異なる（計算書を参照）</translation>
  </message>
  <message>
    <source>Standing</source>
    <translation>位置づけ</translation>
  </message>
  <message>
    <source>Applies to</source>
    <translation>適用</translation>
  </message>
  <message>
    <source>Law</source>
    <translation>法令</translation>
  </message>
  <message>
    <source>Published</source>
    <translation>文献</translation>
  </message>
  <message>
    <source>Our choice</source>
    <translation>独自の設定</translation>
  </message>
  <message>
    <source>Forces and capacities</source>
    <translation>力と耐力</translation>
  </message>
  <message>
    <source>MLIT Notice 332 of 2001</source>
    <translation>平成13年国土交通省告示第332号</translation>
  </message>
  <message>
    <source>Steep slope</source>
    <translation>急傾斜地</translation>
  </message>
  <message>
    <source>30° or more and 5 m or more</source>
    <translation>傾斜度30°以上かつ高さ5m以上</translation>
  </message>
  <message>
    <source>10 m behind the crest; 2H from the toe, at most 50 m</source>
    <translation>上端から10m、下端から2H（最大50m）</translation>
  </message>
  <message>
    <source>From 5 m below the crest to where Fsm ≤ P1 and Fsa ≤ W1</source>
    <translation>上端の5m下から、Fsm ≤ P1 かつ Fsa ≤ W1 となる地点まで</translation>
  </message>
  <message>
    <source>V and W by H</source>
    <translation>高さごとの V と W</translation>
  </message>
  <message>
    <source>National 90th percentiles of past collapses</source>
    <translation>全国のがけ崩れ災害データの90%値</translation>
  </message>
  <message>
    <source>Where lines fitted on both sides of the 30° break meet</source>
    <translation>勾配30°の変換点の両側に当てはめた直線の交点</translation>
  </message>
  <message>
    <source>A section ends on them; a given line wins over the DEM</source>
    <translation>測線はこれらの線を端とし、指定線は DEM に優先する</translation>
  </message>
  <message>
    <source>P1 and W1</source>
    <translation>P1 と W1</translation>
  </message>
  <message>
    <source>Held at their minimum past 2.8 m and 4.2 m</source>
    <translation>高さ2.8m、4.2mを超える場合は最小値に固定</translation>
  </message>
  <message>
    <source>Fsm over 100 kN/m², or over 50 where hsm &gt; 1 m</source>
    <translation>Fsm が100kN/m²超（hsm &gt; 1m では50超）</translation>
  </message>
  <message>
    <source>Upper edge of red's parts</source>
    <translation>レッドの区分の上側境界</translation>
  </message>
  <message>
    <source>The drop at which the toe passes the limit</source>
    <translation>下端での値が基準を超える落差の位置</translation>
  </message>
  <message>
    <source>Red from the height left, falling to the toe; none under 5 m; yellow stays</source>
    <translation>残斜面が下端まで落下するとして算定（5 m 未満はなし）。警戒区域は不変</translation>
  </message>
  <message>
    <source>One that passes its check ends red where it protects</source>
    <translation>照査を満たす擁壁が守る範囲で、特別警戒区域を止める</translation>
  </message>
  <message>
    <source>Planned works</source>
    <translation>計画の対策工</translation>
  </message>
  <message>
    <source>They change no zone; red after them is drawn apart</source>
    <translation>区域は変えず、完成後の特別警戒区域を別に示す</translation>
  </message>
  <message>
    <source>Outlines</source>
    <translation>区域の外形</translation>
  </message>
  <message>
    <source>Fans over 15° are interpolated; narrow notches are filled</source>
    <translation>15°を超える開きは補間し、狭い切れ込みは埋める</translation>
  </message>
  <message>
    <source>Zone maps</source>
    <translation>区域図</translation>
  </message>
  <message>
    <source>At 1:2,500 or larger; a long site takes several sheets</source>
    <translation>縮尺 1:2,500 以上。長い箇所は複数の図葉に分割</translation>
  </message>
  <message>
    <source>Rules</source>
    <translation>区域設定の基準</translation>
  </message>
  <message>
    <source>Table of V and W</source>
    <translation>崩壊土量と崩壊幅の表</translation>
  </message>
  <message>
    <source>H from (m)</source>
    <translation>高さ H の下限 (m)</translation>
  </message>
  <message>
    <source>Surveyed cross-section</source>
    <translation>実測横断</translation>
  </message>
  <message>
    <source>No DEM: H and θu as given</source>
    <translation>DEM なし（H と θu は入力値）</translation>
  </message>
  <message>
    <source>Ground of the drawings</source>
    <translation>作図に用いた地形データ</translation>
  </message>
  <message>
    <source>Yes</source>
    <translation>する</translation>
  </message>
  <message>
    <source>No</source>
    <translation>しない</translation>
  </message>
  <message>
    <source>Not used</source>
    <translation>適用しない</translation>
  </message>
  <message>
    <source>Notes</source>
    <translation>注記</translation>
  </message>
  <message>
    <source>Mark</source>
    <translation>記号</translation>
  </message>
  <message>
    <source>Red zone forces per interval</source>
    <translation>特別警戒区域の測線間ごとの力</translation>
  </message>
  <message>
    <source>Coordinates</source>
    <translation>座標一覧</translation>
  </message>
  <message>
    <source>Point</source>
    <translation>点名</translation>
  </message>
  <message>
    <source>Kind</source>
    <translation>種別</translation>
  </message>
  <message>
    <source>X, north (m)</source>
    <translation>X 座標 (m)</translation>
  </message>
  <message>
    <source>Y, east (m)</source>
    <translation>Y 座標 (m)</translation>
  </message>
  <message>
    <source>Calibri</source>
    <translation>ＭＳ Ｐゴシック</translation>
  </message>
  <message>
    <source>only the walls nearest to the limits are printed</source>
    <translation>許容値に最も近い擁壁のみ印刷</translation>
  </message>
  <message>
    <source>it declares a DOCTYPE</source>
    <translation>DOCTYPE が宣言されています</translation>
  </message>
  <message>
    <source>it is too large</source>
    <translation>サイズが大きすぎます</translation>
  </message>
  <message>
    <source>the comment on {cell}</source>
    <translation>{cell} のコメント</translation>
  </message>
  <message>
    <source>histograms, box plots and waterfall charts</source>
    <translation>ヒストグラム・箱ひげ図・ウォーターフォール図</translation>
  </message>
  <message>
    <source>{sheet}: these appear once, although their rows repeat: {names}</source>
    <translation>{sheet}：次のものは、行が繰り返されても 1 つだけ配置されます：{names}</translation>
  </message>
  <message>
    <source>slicers</source>
    <translation>スライサー</translation>
  </message>
  <message>
    <source>ActiveX controls</source>
    <translation>ActiveX コントロール</translation>
  </message>
  <message>
    <source>The template's pivot tables must be refreshed. One that reads a site's sheet reads the first site's.</source>
    <translation>様式のピボットテーブルは更新が必要です。箇所ごとのシートを参照するものは、最初の箇所のシートを集計します。</translation>
  </message>
  <message>
    <source>The template's {things} cannot be kept as they are. Check the filled workbook.</source>
    <translation>様式の{things}はそのままでは引き継げません。出力したブックを確認してください。</translation>
  </message>
  <message>
    <source>Status in words</source>
    <translation>状態の説明</translation>
  </message>
  <message>
    <source>This workbook</source>
    <translation>このブックについて</translation>
  </message>
  <message>
    <source>Blue figures on the calculation sheet are inputs. The lists of sections and intervals follow them; areas, buildings, coordinates and notes do not.</source>
    <translation>計算書の青字は入力値です。変更すると測線一覧と区間の表も再計算されますが、面積・建築物・座標・注記は変わりません。</translation>
  </message>
  <message>
    <source>Formulas</source>
    <translation>計算式</translation>
  </message>
  <message>
    <source>Column</source>
    <translation>列</translation>
  </message>
  <message>
    <source>{name} has no placeholder, such as {example}.</source>
    <translation>{name} に {example} のような差し込み項目がありません。</translation>
  </message>
  <message>
    <source>Cannot read the template {name}: {reason}. Save it as an XLSX workbook, without a password.</source>
    <translation>様式 {name} を読み込めません：{reason}。パスワードなしの XLSX ブックとして保存してください。</translation>
  </message>
  <message>
    <source>macros</source>
    <translation>マクロ</translation>
  </message>
  <message>
    <source>digital signatures</source>
    <translation>デジタル署名</translation>
  </message>
  <message>
    <source>{sheet} is not copied for each site, so its formulas, charts and links refer to the first site alone. Put {example} on it to have it copied.</source>
    <translation>{sheet} は箇所ごとに複製されないため、その数式・グラフ・リンクは最初の箇所だけを参照します。複製するには、このシートに {example} を記入してください。</translation>
  </message>
  <message>
    <source>{sheet}: an address in quotes, as in INDIRECT, or a range over several sheets cannot follow repeated rows and copied sheets. Check those formulas.</source>
    <translation>{sheet}：INDIRECT などの文字列で書かれた参照や、複数シートにまたがる範囲は、行の繰り返しやシートの複製に追従できません。該当する数式を確認してください。</translation>
  </message>
  <message>
    <source>{where}: put the placeholder in a cell of its own, not in a formula.</source>
    <translation>{where}: 差し込み項目は数式の中ではなく、別のセルに書いてください。</translation>
  </message>
  <message>
    <source>{where}: there is no placeholder {name}. Similar ones: {names}</source>
    <translation>{where}: 差し込み項目 {name} はありません。似た項目: {names}</translation>
  </message>
  <message>
    <source>{sheet}, row {row}: a row can repeat for one list only.</source>
    <translation>{sheet} の {row} 行目: 1 つの行で繰り返せる一覧は 1 種類だけです。</translation>
  </message>
  <message>
    <source>{where}: the text is longer than Excel allows there, and was cut.</source>
    <translation>{where}：Excel の文字数の上限を超えたため、末尾を切り詰めました。</translation>
  </message>
  <message>
    <source>header or footer</source>
    <translation>ヘッダーまたはフッター</translation>
  </message>
  <message>
    <source>{sheet}: a shape or chart takes no list or unknown name. Left as typed: {names}</source>
    <translation>{sheet}：図形やグラフには、一覧の項目や不明な名前は差し込めません。そのまま残したもの：{names}</translation>
  </message>
  <message>
    <source>{name} has no sections with forces. Give those of “Assess sections”.</source>
    <translation>{name} には力を計算した測線がありません。assess の出力の測線を指定してください。</translation>
  </message>
  <message>
    <source>Sections: {count}. {note}</source>
    <translation>測線 {count} 本：{note}</translation>
  </message>
  <message>
    <source>Without the DEM that the sections were measured on, a change between or beyond them is missed, and ground that is only read differently can count as changed.</source>
    <translation>測線を計測した元のDEMがないため、測線の間や先の変化は検出できません。また、読み取りの差を変化とみなすことがあります。</translation>
  </message>
  <message>
    <source>{name}: a row with z_base = 1 must be a single line with Z values.</source>
    <translation>{name}: z_base = 1 の行は、Z値を持つ1本の線にしてください。</translation>
  </message>
  <message>
    <source>Particles take at most {limit} sections, and there are {count:,}. Select a few, or choose masses.</source>
    <translation>粒子法で扱えるのは {limit} 測線までですが、{count:,} 測線あります。一部を選択するか、質点を選んでください。</translation>
  </message>
  <message>
    <source>Particles need valid constants, V up to {volume:,.0f} m³ and W up to {width:.0f} m. Correct the soil of site {site}.</source>
    <translation>粒子法には有効な定数が必要で、V は {volume:,.0f} m³、W は {width:.0f} m までです。箇所 {site} の土質定数を直してください。</translation>
  </message>
  <message>
    <source>proposed line</source>
    <translation>自動抽出線</translation>
  </message>
  <message>
    <source>given line</source>
    <translation>指定線</translation>
  </message>
  <message>
    <source>given 3D line</source>
    <translation>標高付き指定線</translation>
  </message>
  <message>
    <source>Toe and crest: {source}</source>
    <translation>下端・上端：{source}</translation>
  </message>
  <message>
    <source>Toe: {source}</source>
    <translation>下端：{source}</translation>
  </message>
  <message>
    <source>Crest: {source}</source>
    <translation>上端：{source}</translation>
  </message>
  <message>
    <source>{name}: {column} is measured up the slope. Give horizontal distances.</source>
    <translation>{name}: {column} は斜面に沿って測った距離です。水平距離を指定してください。</translation>
  </message>
  <message>
    <source>{name}: {column} was added up, as distances from point to point. A section to both sides needs a column 左右, and its centre on its first row.</source>
    <translation>{name}: {column} を単距離として累加しました。左右に延びる断面では、「左右」列を設け、中心を先頭行にしてください。</translation>
  </message>
  <message>
    <source>{name}: distances count from the centre, to the side that {column} gives.</source>
    <translation>{name}: 距離は、中心から {column} の示す側への距離として読みました。</translation>
  </message>
  <message>
    <source>{name}: “{value}” in {column} is no side. Write 左, 中心 or 右; or remove the column and make the distances to the left negative.</source>
    <translation>{name}: {column} の「{value}」では左右が分かりません。「左」「中心」「右」と入力するか、この列を削除して左側の距離を負にしてください。</translation>
  </message>
  <message>
    <source>Join steps where the upper one's debris reaches the lower</source>
    <translation>上段の土石等が下段に及ぶ場合は一連とする</translation>
  </message>
  <message>
    <source>Keep steps separate</source>
    <translation>各段を個別に扱う</translation>
  </message>
  <message>
    <source>Join steps wherever the joined line is steep</source>
    <translation>通した傾斜度が30°以上なら常に一連とする</translation>
  </message>
  <message>
    <source>H surveyed</source>
    <translation>H は実測</translation>
  </message>
  <message>
    <source>θu surveyed</source>
    <translation>θu は実測</translation>
  </message>
  <message>
    <source>{name} lists slopes with H and θu. Run “Notice 332 forces” on it instead.</source>
    <translation>{name} は H と θu の一覧です。「告示第332号の力」に入力してください。</translation>
  </message>
  <message>
    <source>{name}: {column} runs from point to point, and so may the heights. Give each point's elevation in a column 地盤高.</source>
    <translation>{name}: {column} は点間の距離のため、高さも点間の高低差の可能性があります。各点の標高を「地盤高」列に入力してください。</translation>
  </message>
  <message>
    <source>{name}: the points of {sections} were sorted by distance. If their distances count to both sides of a centre, add a column 左右, or make those to the left negative.</source>
    <translation>{name}: {sections} の点を距離順に並べ替えました。中心から左右への距離なら、「左右」の列を加えるか、左側の距離を負にしてください。</translation>
  </message>
  <message>
    <source>{name}: the points of {sections} lie too far apart for a survey in metres. State the unit in the header, as in 距離(cm).</source>
    <translation>{name}: {sections} は、m 単位の測量としては点の間隔が広すぎます。「距離(cm)」のように見出しに単位を記してください。</translation>
  </message>
  <message>
    <source>Two cross-sections are named {name}. Give the lines a field site.</source>
    <translation>{name} という名前の横断が2つあります。測線にフィールド site を設けてください。</translation>
  </message>
  <message>
    <source>{name} has cells of {cell} m, which cannot show a steep slope. Use a DEM with cells of 10 m or less.</source>
    <translation>{name} のセルは {cell} m で、急傾斜地を表せません。セルが 10 m 以下の DEM を使ってください。</translation>
  </message>
  <message>
    <source>Choose a DEM, or a field with the surveyed height.</source>
    <translation>DEM、または実測高さのフィールドを選んでください。</translation>
  </message>
  <message>
    <source>Simplified Bishop</source>
    <translation>簡易ビショップ法</translation>
  </message>
  <message>
    <source>Spencer</source>
    <translation>スペンサー法</translation>
  </message>
  <message>
    <source>Fellenius</source>
    <translation>フェレニウス法</translation>
  </message>
  <message>
    <source>Modified Fellenius</source>
    <translation>修正フェレニウス法</translation>
  </message>
  <message>
    <source>Simplified Janbu, corrected</source>
    <translation>簡易ヤンブ法（補正あり）</translation>
  </message>
  <message>
    <source>Strength reduction, dilation as given</source>
    <translation>せん断強度低減法（指定のダイレイタンシー角）</translation>
  </message>
  <message>
    <source>Strength reduction, associated flow (upper bound)</source>
    <translation>せん断強度低減法（関連流れ則：上限）</translation>
  </message>
  <message>
    <source>Strength reduction, Davis's reduction (lower bound)</source>
    <translation>せん断強度低減法（Davisの低減：下限）</translation>
  </message>
  <message>
    <source>c and tan φ in proportion</source>
    <translation>c と tan φ を同率で</translation>
  </message>
  <message>
    <source>no solution by Spencer</source>
    <translation>スペンサー法は解なし</translation>
  </message>
  <message>
    <source>a non-circular surface gives {fs:.3f}</source>
    <translation>非円弧すべり面では {fs:.3f}</translation>
  </message>
  <message>
    <source>Simplified Janbu, 3D</source>
    <translation>三次元簡易ヤンブ法</translation>
  </message>
  <message>
    <source>Hovland</source>
    <translation>ホフランド法</translation>
  </message>
  <message>
    <source>Simplified Bishop, 3D</source>
    <translation>三次元簡易ビショップ法</translation>
  </message>
  <message>
    <source>The sphere does not cut the known ground of {name}. Give its centre in that DEM's CRS, easting first, and its height and radius in metres.</source>
    <translation>球が{name}の地表と交わりません。中心はそのDEMの座標系で東方向の座標を先に、標高と半径はメートルで指定してください。</translation>
  </message>
  <message>
    <source>{surface} is nowhere under {name}. Give the slip's heights, not its depths.</source>
    <translation>{surface}は、どこでも{name}より下にありません。すべり面の深さではなく標高を指定してください。</translation>
  </message>
  <message>
    <source>{name} holds several logs: its depths start again. Choose the field that names them.</source>
    <translation>{name} は深度が途中で浅い値に戻っており、複数の試験を含んでいます。地点名のフィールドを選択してください。</translation>
  </message>
  <message>
    <source>The least volume must be under the largest, and both from 1 to 1,000,000 m³.</source>
    <translation>最小体積は最大体積より小さくし、どちらも1～1,000,000 m³としてください。</translation>
  </message>
  <message>
    <source>The cells of {name} are skewed on the ground. Warp it to a local CRS.</source>
    <translation>{name}のセルは地上でゆがんでいます。平面直角座標系などに再投影してください。</translation>
  </message>
  <message>
    <source>The area lies outside {name}.</source>
    <translation>範囲が{name}の外にあります。</translation>
  </message>
  <message>
    <source>The cells of {name} are too fine for masses this large. Lower the largest volume, or resample the DEM.</source>
    <translation>{name}のセルは、この大きさの土塊には細かすぎます。最大体積を小さくするか、DEMをリサンプリングしてください。</translation>
  </message>
  <message>
    <source>{land:,.1f} km² is too much to search for masses from {volume:g} m³; the most is {most:,.1f} km². Give a smaller area, or raise the least volume.</source>
    <translation>{volume:g} m³以上の土塊を探索するには{land:,.1f} km²は広すぎます（上限{most:,.1f} km²）。範囲を狭めるか、最小体積を大きくしてください。</translation>
  </message>
  <message>
    <source>A section without a surveyed profile needs a DEM.</source>
    <translation>実測の横断がない測線にはDEMが必要です。</translation>
  </message>
  <message>
    <source>Red stays for up to {half:.1f} m, half of the collapse's width, from where the wall ends, opens or does not pass. It must run that far past the land that it is to protect.</source>
    <translation>擁壁の端部、開口部、照査を満たさない箇所から最大 {half:.1f} m（崩壊幅の半分）は特別警戒区域が残ります。防護する土地より、この長さだけ先まで擁壁を延ばしてください。</translation>
  </message>
  <message>
    <source>{name}: planned must be 1 (planned) or 0 (existing), not “{text}”.</source>
    <translation>{name}: planned は 1（計画）か 0（既設）にしてください。「{text}」は使えません。</translation>
  </message>
  <message>
    <source>{table}: “{value}” in {name} is not a code or label of A33.</source>
    <translation>{table}：{name} の「{value}」はA33のコードでも名称でもありません。</translation>
  </message>
  <message>
    <source>{name} has no field {fields}. Run “Notice 332 forces” on it first.</source>
    <translation>{name} にフィールド {fields} がありません。先に「告示第332号の力」を実行してください。</translation>
  </message>
</context>
</TS>
