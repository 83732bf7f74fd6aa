// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/csv.h"
#include "commands.h"
#include "link-table.h"
#include "model-options.h"
#include "people-options.h"

namespace ns3::indoorchannel
{

namespace
{

void
Run(const Arguments& arguments)
{
    const auto model = CreateModel(arguments);
    OpenDoors(arguments, *model);
    AddPeople(arguments, *model);
    const LinkTable table(arguments.Get("links").text, GetBlankLink(*model));
    table.CheckPlacement(*model);
    std::string csv = CsvLine(table.ExtendHeader(
        {"re", "im", "gain_db", "mean_gain_db", "los", "paths", "mean_delay_ns", "rms_delay_ns"}));
    std::size_t row = 0;
    for (const auto& state : model->GetStates(table.GetLinks()))
    {
        csv += CsvLine(table.ExtendRow(row++,
                                       {FormatNumber(state.channel.real(), 17),
                                        FormatNumber(state.channel.imag(), 17),
                                        FormatNumber(IndoorGainToDb(std::norm(state.channel)), 9),
                                        FormatNumber(IndoorGainToDb(state.meanGain), 9),
                                        state.lineOfSight ? "1" : "0",
                                        std::to_string(state.paths),
                                        FormatNumber(state.meanDelay * 1e9, 9),
                                        FormatNumber(state.rmsDelaySpread * 1e9, 9)}));
    }
    WriteOutput(arguments, csv);
}

} // namespace

Command
LinksCommand()
{
    return {"links",
            "the channel of each link in a table",
            R"(  indoor-channel links --floor=office.json --links=links.csv --frequency=5.18e9

The table needs tx_x, tx_y, tx_z, rx_x, rx_y and rx_z in metres, and may have time in seconds.
Every row is printed with re, im, gain_db, mean_gain_db, los, paths, mean_delay_ns and
rms_delay_ns added.)",
            WithModelOptions(
                WithPeopleOptions({{"links", "FILE", "the table, as CSV; - for the standard input"},
                                   {"output", "FILE", "where to write it (default: print it)"}})),
            Run};
}

} // namespace ns3::indoorchannel
