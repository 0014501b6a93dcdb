using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// The words of headings, in lower case and without accents, in the languages that plants most often use and as
/// planning systems abbreviate them. To teach the reader a heading, add its word to a line here, or add a line. A
/// heading whose words mean something only together is written as one word: "stockcode".
/// </summary>
internal static class Vocabulary
{
    private static readonly (Meaning Meaning, string Words)[] Lines =
    [
        (Meaning.From, "from source src origin orig sender von quelle de desde origen origem origine depuis da van"),
        (Meaning.From, "depart partenza salida fran fra od z kimden nereden от из откуда 从 起点 出発 移動元"),
        (Meaning.To, "to target destination dest dst tgt sink receiver nach ziel senke vers hacia hasta destino"),
        (
            Meaning.To,
            "arrivee arrivo llegada destinazione para naar till til do nereye в до куда 到 至 终点 到着 移動先"
        ),
        (Meaning.Start, "start starts begin previous prev predecessor pickup sending vorganger anfang debut inicio"),
        (Meaning.End, "end finish next successor dropoff drop receiving nachfolger ende"),
        (Meaning.Trips, "flow flows trip trips load loads move moves movements frequency freq pallet pallets"),
        (Meaning.Trips, "transports transfers traffic intensity fluss materialfluss fahrten transporte paletten"),
        (Meaning.Trips, "haufigkeit flux flujo fluxo flusso viajes viagens viaggi trajets stroom ritten flode"),
        (
            Meaning.Trips,
            "batches racks carts trolleys bins boxes totes crates containers stillages journeys rides transitions"
        ),
        (Meaning.Trips, "behalter palettes chariots palets przepływ akıs поток 流量 物流量 搬送量"),
        (Meaning.Quantity, "volume volumes vol quantity quantities qty qte demand amount units pieces pcs count"),
        (Meaning.Quantity, "production forecast output usage eau menge stuckzahl stuck anzahl bedarf volumen"),
        (
            Meaning.Quantity,
            "quantite demande cantidad demanda cant quantidade qtd quantita qta aantal hoeveelheid antal"
        ),
        (Meaning.Quantity, "ilosc mnozstvi miktar количество объем 数量 产量 生産量 mgvrg gamng psmng"),
        (Meaning.Quantity, "unidades unites besoin produccion producao produzione qtybase quantitybase"),
        (Meaning.Weight, "weight weights value rating closeness relationship relation rel strength similarity"),
        (Meaning.Weight, "affinity kg tons tonnes gewicht wert poids peso valor"),
        (Meaning.Partial, "base basis scrap scrapped reject rejected rejects rework stock inventory hand safety"),
        (Meaning.Partial, "min max minimum maximum std standard setup reorder pack ahead overlap component bom"),
        (Meaning.Partial, "ausschuss bestand mindest rebut bmsch"),
        (
            Meaning.Secondary,
            "completed complete confirmed remaining open good yield labor labour done sales invoice gut lmnga"
        ),
        (Meaning.Batch, "batch lot losgrosse losgroesse los lote lotto losgr 批量 每托 每箱 装箱 入数 収容数"),
        (Meaning.Route, "route routes routing routings sequence path itinerary stations operations steps machines"),
        (Meaning.Route, "departments process arbeitsplan arbeitsfolge ablauf reihenfolge folge gamme parcours ruta"),
        (Meaning.Route, "secuencia rota roteiro percorso ciclo marszruta маршрут 工艺路线 路线 経路 plnnr"),
        (Meaning.Step, "op ops opr opn operation oper step seq sequence stage stop activity task phase schritt"),
        (Meaning.Step, "arbeitsgang vorgang vrg avo afo ag etape paso operacion secuencia etapa operacao fase"),
        (Meaning.Step, "operazione stap bewerking operacja операция 工序 工程 vornr opsq opno"),
        (Meaning.Product, "product products part parts item itm sku article job family material model assembly pn"),
        (Meaning.Product, "produkt teil teile artikel sach produit piece reference producto pieza articulo produto"),
        (Meaning.Product, "peca prodotto articolo wyrob изделие деталь 产品 物料 零件 製品 品目 品番 matnr plnbez"),
        (Meaning.Product, "modelo modele modello stockcode stockno inventoryid"),
        (Meaning.Order, "productionnbr productionno productionid prodid"),
        (Meaning.Order, "ordendeproduccion ordredeproduction ordemdeproducao ordinediproduzione"),
        (Meaning.Order, "order orders wo mo job case traveler traveller serial auftrag fertigungsauftrag fa ordre"),
        (Meaning.Order, "orden ordem ordine zlecenie заказ 工单 订单 aufnr"),
        (Meaning.Version, "version revision rev variant counter variante plnal verid"),
        (Meaning.Alternative, "alternative alternatives alternate alt backup secondary substitute ausweich"),
        (Meaning.Group, "group grp family type class category gruppe groupe grupo"),
        (Meaning.Machine, "machine machines mach station stations facility facilities workstation workcenter"),
        (Meaning.Machine, "workcentre center centre ctr cntr wc wkctr resource res equipment asset node vertex"),
        (Meaning.Machine, "maschine maschinen anlage arbeitsplatz arbplatz ressource poste maquina estacion centro"),
        (Meaning.Machine, "puesto posto recurso macchina risorsa werkplek maskin maszyna stanowisko станок"),
        (Meaning.Machine, "postrav 设备 工作中心 設備 arbpl"),
        (Meaning.Place, "department departments dept cell location loc zone abteilung bereich atelier reparto"),
        (Meaning.Place, "section seccion secao emplacement ubicacion lagerort"),
        (Meaning.Name, "name names label nom nombre nome naam 名称"),
        (Meaning.Length, "length lengths len lenght long lange laenge longueur longitud largo comprimento lunghezza"),
        (Meaning.Length, "lengte langd lengde længde pituus długosc delka hossz uzunluk длина 长度 長度 長さ 길이"),
        (Meaning.Size, "size sizes l frontage footprint span space dimension dimensions grosse groesse abmessung"),
        (Meaning.Size, "taille tamano tamanho"),
        (
            Meaning.Width,
            "width larg breite largeur ancho anchura largura larghezza breedte bredd szerokosc ширина 宽度 幅"
        ),
        (Meaning.Total, "total totals subtotal sum sums tot summe summen gesamt insgesamt ergebnis gesamtergebnis"),
        (Meaning.Total, "totaux somme suma soma totales totale somma totaal som summa totalt razem celkem toplam"),
        (Meaning.Total, "yhteensa итого всего сумма 合计 总计 合計 計 합계 σ ∑"),
        (Meaning.Statistic, "average avg mean median max min maximum minimum percent percentage pct share rank %"),
        (Meaning.Statistic, "mittelwert anteil moyenne promedio"),
        (Meaning.Id, "id no nr num nbr number code key index idx # pos position row line order nummer numero codigo"),
        (Meaning.Id, "codice nº plant werk werks badge barcode serial rfid uuid 编号 编码 代码 番号 コード"),
        (Meaning.Distance, "dist km miles wegematrix weglangen 距离 距離 거리"),
        (Meaning.Cost, "cost costs kosten cout costo coste custo kostl couts costos costes custos costi"),
        (Meaning.Price, "price prices revenue purchase eur usd gbp chf preis prix precio importe betrag montant"),
        (Meaning.Price, "preco prezzo 单价 価格"),
        (Meaning.Time, "time times hour hours hr hrs h minute minutes mins sec secs seconds duration days cycle takt"),
        (Meaning.Time, "runtime zeit dauer stunde stunden minuten temps duree tiempo tempo vgw 时间 工时 時間"),
        (Meaning.Time, "ms latency delay duracion duracao durata zeiten tiempos tempos tempi"),
        (Meaning.Date, "date timestamp due valid effective created datum termin gultig fecha 日期 日付"),
        (Meaning.Period, "year years yr quarter month week wk day shift period annual annually yearly monthly weekly"),
        (Meaning.Period, "daily jahr jahres monat woche tag an annuel annuelle mois semaine ano anual mes semana"),
        (Meaning.Period, "semanal mensual hebdomadaire mensuel anno annua dia jour giorno settimana mese dag jaar"),
        (Meaning.Coordinate, "x y coordinate coord lat latitude lon lng longitude"),
        (Meaning.Property, "area depth height sqm sqft power kw capacity utilization utilisation efficiency oee age"),
        (Meaning.Property, "type category priority speed clearance gap flache tiefe hohe baujahr surface profondeur"),
        (Meaning.Property, "hauteur superficie altura profundidad altezza 面积 面積"),
        (Meaning.Person, "operator operators staff crew worker workers employee planner personal"),
        (Meaning.Note, "note notes comment comments remark remarks description desc descr text reason why bemerkung"),
        (Meaning.Note, "bemerkungen kommentar beschreibung bezeichnung benennung kurztext remarque designation"),
        (Meaning.Note, "libelle notas observaciones descripcion descricao descrizione 备注 備考 ltxa maktx ktext"),
        (Meaning.Status, "status state active deleted deletion obsolete direction loekz"),
        (Meaning.Unit, "unit uom um measure einheit me unite unidad meinh meins"),
        (Meaning.Stale, "old previous prior backup copy example sample template draft archive alt beispiel"),
        (Meaning.Position, "position pos slot place order sequence seq rank platz reihenfolge posicion posizione"),
        (Meaning.Position, "rang ordre orden 位置 顺序"),
        (Meaning.Layout, "layout today current now existing present ist heute aktuell actuel"),
        (Meaning.Rule, "rule rules constraint constraints restrictions regel regeln regles contraintes reglas"),
        (Meaning.Fixed, "fixed fix stays stay locked pinned anchored bolted immovable unmovable monument fest fixiert"),
        (Meaning.Fixed, "ortsfest fixe fijo fija fixo fixa fisso fissa vast fastsat stały stała pevny pevne sabit"),
        (Meaning.Fixed, "rogzitett kiintea фиксирован закреплен неподвижныи 固定 고정"),
        (Meaning.Fixed, "cannotmove cantmove donotmove mustnotmove muststay notmovable notmoveable"),
        (Meaning.Movable, "movable moveable relocatable canmove maymove canbemoved beweglich verschiebbar deplacable"),
        (Meaning.Movable, "movible movel spostabile verplaatsbaar 可移动 移動可"),
        (Meaning.Gap, "gap gaps spacing abstand lucke ecart espacement hueco separacion folga espacamento"),
        (Meaning.Gap, "spaziatura tussenruimte mellanrum odstep mezera bosluk зазор 间距 间隙 間隔"),
        (Meaning.Before, "before vor davor vorher avant antes prima voor przed pred перед"),
        (Meaning.After, "after behind danach dahinter apres despues depois dopo после"),
        (Meaning.Page, "page seite pagina"),
        (
            Meaning.Filler,
            "of the a b n and in out into inbound outbound incoming outgoing inflow outflow received sent"
        ),
        (Meaning.Filler, "grand overall column col row floor work wrk required run unit handling planned plan prod"),
        (
            Meaning.Filler,
            "ordered manufacturing mfg primary main st nd rd th sq general labels eingang ausgang travail trabajo"
        ),
        (Meaning.Filler, "trabalho lavoro charge di edge link"),
    ];

    private static readonly Dictionary<string, Meaning> Words = Index();

    /// <summary>The last part of a compound says what it is, whatever comes before: Maschinenlänge.</summary>
    private static readonly string[] Endings =
        "lange laenge lengte langd length breite summe menge bedarf fluss folge nummer zeit kosten preis datum".Split(
            ' '
        );

    /// <summary>The word for distance has many endings, and begins compounds: Entfernungsmatrix.</summary>
    private static readonly string[] StemsOfDistance = (
        "distan entfernung abstand afstand avstand odległo odleglo vzdalenost mesafe uzaklık tavolsag etaisyy расстоян"
    ).Split(' ');

    /// <summary>
    /// What one load travels in. Alone, these are as likely to name a facility or a place in a store.
    /// </summary>
    private static readonly HashSet<string> Carriers =
    [
        .. "load trip move pallet skid bin box tote crate container cart trolley rack carton tray pack carrier".Split(
            ' '
        ),
        .. "stillage basket palette behalter kiste karton gitterbox gebinde klt fahrt bac caisse chariot".Split(' '),
        .. "palet paleta palete caja caixa contenedor viaje viagem cassa contenitore bancale doos pall".Split(' '),
    ];

    /// <summary>The only words of two letters that count as part of a joined word, as in OPNO.</summary>
    private static readonly string[] ShortParts = ["op", "id", "no", "nr", "wc", "to"];

    /// <summary>Chinese and Japanese, which have no spaces, begin at this character.</summary>
    private const char FirstUnspaced = '\u3040';

    private const int ShortestStem = 4;

    public static bool Has(string word) => Words.ContainsKey(word);

    /// <summary>Whether a text, such as a file's name, has the word for distance anywhere.</summary>
    public static bool SpeaksOfDistances(string text)
    {
        string key = NameKey.WithoutAccents(NameKey.Of(text));
        return StemsOfDistance.Any(key.Contains) || WordsWithin(key).Contains(Meaning.Distance);
    }

    public static bool IsCarrier(string word) => Carriers.Contains(word);

    /// <summary>The meaning of each part of a word: one part for most, and two for PARTNUM or Vorgangsnummer.</summary>
    public static Meaning[] Find(string word)
    {
        if (Words.TryGetValue(word, out var meaning))
            return [meaning];
        if (word[0] >= FirstUnspaced)
            return WordsWithin(word);
        if (StemsOfDistance.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)))
            return [Meaning.Distance];
        return AsTwoWords(word) ?? [ByEnding(word)];
    }

    private static Meaning[] WordsWithin(string text)
    {
        var found = Words.Keys.Where(word => word is [>= FirstUnspaced, _, ..] && text.Contains(word));
        return [.. found.Select(word => Words[word]).DefaultIfEmpty()];
    }

    private static Meaning[]? AsTwoWords(string word)
    {
        for (int cut = 2; cut <= word.Length - 2; cut++)
        {
            string head = word[..cut];

            // German puts an s between the two.
            var first = AsPart(head) ?? AsPart(head.TrimEnd('s'));
            if (first is not null && AsPart(word[cut..]) is { } second)
                return [first.Value, second];
        }
        return null;
    }

    private static Meaning? AsPart(string part)
    {
        bool isLongEnough = part.Length > 2 || ShortParts.Contains(part);
        return isLongEnough && Words.TryGetValue(part, out var meaning) ? meaning : null;
    }

    private static Meaning ByEnding(string word)
    {
        foreach (string ending in Endings)
        {
            if (word.Length >= ending.Length + ShortestStem && word.EndsWith(ending, StringComparison.Ordinal))
                return Words[ending];
        }
        return Meaning.None;
    }

    private static Dictionary<string, Meaning> Index()
    {
        Dictionary<string, Meaning> index = [];
        foreach (var (meaning, words) in Lines)
        {
            foreach (string word in words.Split(' '))
                index[word] = index.GetValueOrDefault(word) | meaning;
        }
        return index;
    }
}
