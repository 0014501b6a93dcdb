namespace Srflp.Formats.Input.Tables;

[Flags]
internal enum Meaning
{
    None = 0,
    From = 1 << 0,
    To = 1 << 1,
    Trips = 1 << 2,
    Quantity = 1 << 3,
    Weight = 1 << 4,
    Route = 1 << 5,
    Step = 1 << 6,
    Product = 1 << 7,
    Facility = 1 << 8,
    Length = 1 << 9,
    Size = 1 << 10,
    Width = 1 << 11,
    Total = 1 << 12,
    Statistic = 1 << 13,
    Id = 1 << 14,
    Distance = 1 << 15,
    Cost = 1 << 16,
    Batch = 1 << 17,
    Property = 1 << 18,
    Note = 1 << 19,
    Stale = 1 << 20,
    Filler = 1 << 21,

    Amount = Trips | Quantity | Weight,
    Extent = Length | Size | Width,

    /// <summary>What a chart may say of a facility, besides its flows.</summary>
    Attribute = Extent | Id | Cost | Property | Note | Distance,
}

/// <summary>
/// The words of headings, in lower case and without accents, in the languages that plants most often use.
/// </summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, Meaning> Words = Index([
        (
            Meaning.From,
            "from source src origin orig sender von quelle de desde origen origem origine depuis da van fran fra od z "
                + "kimden nereden от из откуда 从 起点 出発 移動元"
        ),
        (
            Meaning.To,
            "to target destination dest dst sink receiver nach ziel senke vers hacia hasta destino destinazione para naar "
                + "till til do nereye в до куда 到 至 终点 到着 移動先"
        ),
        (
            Meaning.Trips,
            "flow flows trip trips load loads move moves movements frequency freq pallets transports traffic intensity "
                + "fluss materialfluss fahrten transporte paletten haufigkeit flux flujo fluxo flusso viajes viagens viaggi "
                + "trajets stroom ritten flode przepływ akıs поток 流量 物流量 搬送量"
        ),
        (
            Meaning.Quantity,
            "volume volumes vol quantity quantities qty demand amount units pieces pcs count production forecast output "
                + "menge stuckzahl stuck anzahl bedarf volumen quantite demande cantidad demanda quantidade quantita aantal "
                + "hoeveelheid antal ilosc mnozstvi miktar количество объем 数量 产量 生産量"
        ),
        (
            Meaning.Weight,
            "weight value rating closeness relationship relation rel kg tons tonnes gewicht wert poids peso valor"
        ),
        (
            Meaning.Route,
            "route routes routing routings sequence path itinerary stations operations steps machines departments process "
                + "arbeitsplan arbeitsfolge ablauf reihenfolge folge gamme parcours ruta secuencia rota roteiro percorso ciclo "
                + "marszruta маршрут 工艺路线 路线 経路"
        ),
        (
            Meaning.Step,
            "op ops operation oper step seq sequence stage stop schritt arbeitsgang vorgang ag etape paso operacion etapa "
                + "operacao fase operazione stap операция 工序 工程"
        ),
        (
            Meaning.Product,
            "product products part parts item sku article job family material model produkt teil artikel produit piece "
                + "producto pieza produto peca prodotto изделие 产品 製品"
        ),
        (
            Meaning.Facility,
            "machine machines station stations facility facilities department departments dept workstation workcenter "
                + "workcentre center centre wc cell resource equipment location node name names maschine anlage arbeitsplatz "
                + "abteilung bereich poste nom maquina estacion nombre nome macchina reparto naam maskin maszyna станок 设备 設備 名称"
        ),
        (
            Meaning.Length,
            "length lengths len lenght lange laenge longueur longitud largo comprimento lunghezza lengte langd lengde "
                + "længde pituus długosc delka hossz uzunluk длина 长度 長度 長さ 길이"
        ),
        (
            Meaning.Size,
            "size sizes l frontage footprint span space dimension dimensions grosse groesse abmessung taille tamano tamanho"
        ),
        (Meaning.Width, "width breite largeur ancho anchura largura larghezza breedte bredd szerokosc ширина 宽度 幅"),
        (
            Meaning.Total,
            "total totals subtotal sum sums tot summe summen gesamt insgesamt gesamtergebnis totaux somme suma soma totales "
                + "totale somma totaal som summa totalt razem celkem toplam yhteensa итого всего сумма 合计 总计 合計 計 합계 σ ∑"
        ),
        (
            Meaning.Statistic,
            "average avg mean max min maximum minimum percent percentage share rank % mittelwert anteil moyenne promedio"
        ),
        (
            Meaning.Id,
            "id no nr num number code index # pos position row line order date year week month shift datum nummer numero "
                + "codigo"
        ),
        (
            Meaning.Distance,
            "distance distances dist entfernung entfernungen distanz distancia distanza afstand 距离 距離"
        ),
        (Meaning.Cost, "cost costs price kosten cout costo coste custo"),
        (Meaning.Batch, "batch lot losgrosse lote"),
        (
            Meaning.Property,
            "area depth height sqm sqft power kw capacity operators staff time hours minutes utilization utilisation type "
                + "category clearance gap flache tiefe hohe zeit surface profondeur hauteur superficie altura profundidad altezza "
                + "面积 面積"
        ),
        (
            Meaning.Note,
            "note notes comment comments remark remarks description desc reason bemerkung bemerkungen kommentar "
                + "beschreibung bezeichnung remarque notas observaciones 备注 備考"
        ),
        (Meaning.Stale, "old previous backup copy example sample template draft archive alt beispiel"),
        (
            Meaning.Filler,
            "of the a b and in out into inbound outbound incoming outgoing inflow outflow received sent grand overall "
                + "column col row floor work required cycle setup run unit handling annual yearly monthly weekly daily day per "
                + "pro par por st nd rd th sq general labels eingang ausgang jahr woche tag"
        ),
    ]);

    // Languages that join words are matched by the end of a word, or anywhere in it where there are no spaces.
    private static readonly string[] Endings =
    [
        "lange",
        "laenge",
        "lengte",
        "langd",
        "breite",
        "summe",
        "menge",
        "fluss",
        "folge",
        "nummer",
        "length",
    ];

    public static Meaning Find(string word)
    {
        if (Words.TryGetValue(word, out var meaning))
            return meaning;
        if (word[0] >= '\u3040')
            return Words
                .Where(entry => entry.Key is [>= '\u3040', _, ..] && word.Contains(entry.Key))
                .Aggregate(meaning, (all, entry) => all | entry.Value);
        return
            Array.Find(Endings, ending =>
                word.Length > ending.Length + 3 && word.EndsWith(ending, StringComparison.Ordinal)
            )
                is { } known
            ? Words[known]
            : Meaning.None;
    }

    private static Dictionary<string, Meaning> Index((Meaning Meaning, string Words)[] groups)
    {
        Dictionary<string, Meaning> index = [];
        foreach (var (meaning, words) in groups)
        foreach (string word in words.Split(' '))
            index[word] = index.GetValueOrDefault(word) | meaning;
        return index;
    }
}
