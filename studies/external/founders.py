"""Song-Chissom, Chen and Huarng on BIST 100, as in Tables 7-10 of Egrioglu et al. (2013)."""

from pathlib import Path

import pandas as pd

import fts
from studies.external import closes

# The paper states the counts and lengths but no lower edges. These were found by matching its
# forecasts, so a match shows that the method is the same and says nothing about accuracy.
SERIES = {7: "bist100-2008-autumn", 8: "bist100-2008-summer", 9: "bist100-2009", 10: "bist100-2009"}
SONG_CHISSOM_SETS = {7: 12, 8: 12, 9: 9, 10: 9}
EDGE_AND_LENGTH = {
    "chen": {7: (21000, 1200), 8: (32000, 1900), 9: (45000, 1300), 10: (45000, 1500)},
    "huarng_distribution": {7: (21000, 800), 8: (32000, 800), 9: (45100, 800), 10: (45100, 800)},
    "huarng_average": {7: (21200, 200), 8: (32200, 200), 9: (45073, 200), 10: (45200, 200)},
}


def run(folder: Path) -> dict[str, pd.DataFrame]:
    tables = []
    for number, name in SERIES.items():
        y = closes(folder, name)
        whole_range = fts.Partition.equal(y.min(), y.max(), SONG_CHISSOM_SETS[number])
        models: dict[str, fts.Model] = {"song_chissom": fts.SongChissom(whole_range)}
        for column, settings in EDGE_AND_LENGTH.items():
            low, length = settings[number]
            models[column] = fts.Chen(fts.Partition.of_length(low, y.max(), length))
        test_size = len(fts.datasets.printed(f"arma-pso-table{number}"))
        forecasts = fts.backtest_forecasts(models, y, test_size)
        tables.append(forecasts.drop(columns="Naive").assign(table=number))
    return {"bist-founders": pd.concat(tables)}
