// SPDX-License-Identifier: GPL-2.0-only

// A station walks down the office's corridor, away from its access point, while rate control
// follows the channel. The same walk is repeated for each combining scheme, and the SNR on each
// antenna, the data rate and the throughput are recorded over time.

#include "support/output.h"
#include "support/plot.h"
#include "support/wlan-summary.h"
#include "support/wlan.h"

#include "ns3/indoor-channel-error.h"
#include "ns3/simulator.h"
#include "ns3/wifi-psdu.h"

#include <cmath>
#include <functional>
#include <iostream>

using namespace ns3;
using namespace ns3::indoorstudy;

namespace
{

constexpr double SAMPLE_INTERVAL = 0.005; // s; several samples in each fade
constexpr double DETAIL = 1;              // s of the walk that one panel shows fade by fade
constexpr double SMOOTHING = 1;           // s over which the other panels average

/// A data frame that the station detected.
struct Sample
{
    double time;                   //!< s since the walk began
    std::vector<double> branchSnr; //!< dB
    double snr;                    //!< after combining, dB
    double rate;                   //!< Mbit/s
};

/// One scheme's walk.
struct Walk
{
    std::string scheme;
    std::vector<Sample> samples;
    WlanResult result;
};

void
Record(Walk* walk, const DiversityReception& reception)
{
    const double time = Simulator::Now().GetSeconds() - indoorchannel::TrafficSettings::START;
    const double due = walk->samples.empty() ? 0 : walk->samples.back().time + SAMPLE_INTERVAL;
    if (time < due || !reception.ppdu->GetPsdu()->GetHeader(0).HasData())
    {
        return;
    }
    const WifiTxVector txVector = reception.ppdu->GetTxVector();
    Sample sample{time,
                  reception.branchPowerDbm,
                  reception.powerDbm - reception.noiseDbm,
                  txVector.GetMode().GetDataRate(txVector) / 1e6};
    for (double& snr : sample.branchSnr)
    {
        snr -= reception.noiseDbm;
    }
    walk->samples.push_back(sample);
}

Vector
ParsePosition(const std::string& option, const TextOption& text)
{
    const std::vector<double> numbers = ParseNumbers(option, text.text);
    if (numbers.size() != 3)
    {
        throw IndoorChannelError("--" + option + " must be x,y,z, not \"" + text.text + "\"");
    }
    return {numbers[0], numbers[1], numbers[2]};
}

template <typename Value>
std::vector<Plot::Point>
OverTime(const Walk& walk, Value value)
{
    std::vector<Plot::Point> points;
    for (const Sample& sample : walk.samples)
    {
        points.push_back({sample.time, std::invoke(value, sample)});
    }
    return points;
}

/// \return the mean of the points in each SMOOTHING, with a gap where there are none
std::vector<Plot::Point>
Smooth(const std::vector<Plot::Point>& points)
{
    std::vector<Plot::Point> means;
    for (auto point = points.begin(); point != points.end();)
    {
        const double end = (means.size() + 1) * SMOOTHING;
        double sum = 0;
        double count = 0;
        for (; point != points.end() && point->x < end; ++point, ++count)
        {
            sum += point->y;
        }
        means.push_back({end - SMOOTHING / 2, count > 0 ? sum / count : NAN});
    }
    return means;
}

std::vector<Plot>
PlotWalks(const std::vector<Walk>& walks, const WlanOptions& options)
{
    const Walk& last = walks.back();
    Plot detail("Each antenna, frame by frame", "Time (s)", "SNR (dB)");
    const double from = std::max(0.0, std::floor((options.duration - DETAIL) / 2));
    detail.Set("xrange [" + Fixed(from, 1) + ":" + Fixed(from + DETAIL, 1) + "]");
    for (int i = 0; i < options.antennas; ++i)
    {
        detail.Add("antenna " + std::to_string(i + 1),
                   OverTime(last, [i](const Sample& sample) { return sample.branchSnr.at(i); }));
    }
    detail.Add(last.scheme, OverTime(last, &Sample::snr));

    Plot snr("SNR of the frames detected", "Time (s)", "SNR (dB)");
    Plot rate("Their data rate", "Time (s)", "Mbit/s");
    Plot throughput("Throughput", "Time (s)", "Mbit/s");
    rate.Set("yrange [0:*]");
    throughput.Set("yrange [0:*]");
    for (const Walk& walk : walks)
    {
        std::vector<Plot::Point> delivered;
        for (const double value : walk.result.timeline)
        {
            delivered.push_back({(delivered.size() + 0.5) * WlanResult::INTERVAL, value});
        }
        snr.Add(walk.scheme, Smooth(OverTime(walk, &Sample::snr)), Plot::LINES_POINTS);
        rate.Add(walk.scheme, Smooth(OverTime(walk, &Sample::rate)), Plot::LINES_POINTS);
        throughput.Add(walk.scheme, Smooth(delivered), Plot::LINES_POINTS);
    }
    return {detail, snr, rate, throughput};
}

void
WriteTables(const std::filesystem::path& folder, const std::vector<Walk>& walks, int antennas)
{
    std::vector<std::string> columns{"scheme", "time_s", "rate_mbps", "snr_db"};
    for (int i = 1; i <= antennas; ++i)
    {
        columns.push_back("antenna_" + std::to_string(i) + "_snr_db");
    }
    Table frames(columns);
    Table throughput({"scheme", "time_s", "throughput_mbps"});
    for (const auto& [scheme, samples, result] : walks)
    {
        for (const auto& [time, branchSnr, snr, rate] : samples)
        {
            std::vector<std::string> cells{scheme, Fixed(time, 4), Fixed(rate, 1), Fixed(snr, 2)};
            for (const double branch : branchSnr)
            {
                cells.push_back(Fixed(branch, 2));
            }
            frames.AddRow(cells);
        }
        for (std::size_t i = 0; i < result.timeline.size(); ++i)
        {
            throughput.AddRow(
                {scheme, Fixed(i * WlanResult::INTERVAL, 1), Fixed(result.timeline[i], 2)});
        }
    }
    frames.WriteCsv(folder / "frames.csv");
    throughput.WriteCsv(folder / "throughput.csv");
}

} // namespace

int
main(int argc, char* argv[])
{
    return RunStudy([&] {
        WlanOptions options;
        options.aps = 1;
        options.rate = "minstrel";
        options.load = 40;
        options.txPower = 0;
        options.duration = 20;
        TextOption output{"indoor-corridor-walk-results"};
        TextOption schemes{"none,mrc"};
        TextOption ap{"2,3,2.2"};
        TextOption from{"10,7,1.2"};
        TextOption velocity{"1.4,0,0"};

        StudyCommandLine cmd(__FILE__);
        cmd.Usage("Follows the SNR, rate and throughput of a station that walks a corridor.");
        cmd.AddValue("output", "The folder for the tables and the plot", output);
        cmd.AddValue("schemes", "Any of none, switched, sel, egc, mrc and mmse", schemes);
        cmd.AddValue("ap", "The access point's x,y,z in m", ap);
        cmd.AddValue("from", "Where the station starts", from);
        cmd.AddValue("velocity", "The station's, in m/s", velocity);
        options.AddTo(cmd);
        options.AddSpacingAndRTo(cmd);
        cmd.Parse(argc, argv);
        options.Complete();
        CheckOption("channel", options.channel, {"indoor"});
        CheckOption("direction", options.direction, {"down", "both"});
        const WlanLayout layout{
            {ParsePosition("ap", ap)},
            {{ParsePosition("from", from), 0, ParsePosition("velocity", velocity)}},
            options.txPower};
        std::vector<Walk> walks;
        for (const auto& scheme : ParseSchemes(schemes.text))
        {
            walks.push_back({scheme, {}, {}});
        }

        WlanSite site(options);
        const auto folder = CreateOutputFolder(output.text);
        const IndoorChannelHelper indoor = site.DrawChannel(options.r);
        Table table({"scheme", "throughput (Mbit/s)", "frame errors (%)"});
        std::size_t done = 0;
        for (Walk& walk : walks)
        {
            Wlan wlan(options, site, layout, indoor);
            const Ptr<AntennaDiversity> station = wlan.InstallDiversity(indoor, walk.scheme).back();
            station->TraceConnectWithoutContext("Reception", MakeBoundCallback(&Record, &walk));
            walk.result = wlan.Run();
            table.AddRow({walk.scheme,
                          Fixed(walk.result.throughput, 2),
                          Fixed(100 * walk.result.frameErrorRate, 1)});
            ShowProgress(++done, walks.size());
        }
        table.Print(std::cout);
        WriteTables(folder, walks, options.antennas);
        WritePlots(folder, "walk", PlotWalks(walks, options), 2);
    });
}
