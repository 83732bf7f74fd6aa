// SPDX-License-Identifier: GPL-2.0-only

#include "../support/output.h"
#include "trials.h"

#include <cmath>
#include <iostream>

namespace ns3::linklevel
{
namespace
{

using indoorstudy::Fixed;
using indoorstudy::Table;

/// Adds points from where nearly every frame is lost to where too few are to count.
void
MeasureCurve(const Settings& settings, const Scheme& scheme, double threshold, Table& table)
{
    const TonePlan& plan = GetTonePlan("ht20");
    const ToneChannel flat = MakeFlatChannel(plan);
    CodedLink link(plan, scheme.mcs);
    Random random(settings.seed);
    const unsigned enough = 25 * settings.batches;
    unsigned losses = enough;
    for (double snrDb = std::round(4 * threshold) / 4 - 1; losses > enough / 20; snrDb += 0.25)
    {
        losses = 0;
        unsigned frames = 0;
        for (; losses < enough && frames < 50 * enough; frames += BATCH)
        {
            losses += link.Send(flat, snrDb, random);
        }
        const double success = std::pow(1 - static_cast<double>(losses) / frames,
                                        8.0 * FRAME_BYTES / link.GetDataBits());
        table.AddRow({scheme.name,
                      Fixed(snrDb, 2),
                      std::to_string(frames),
                      std::to_string(losses),
                      Fixed(1 - success, 5)});
    }
}

} // namespace

void
StudyWhiteNoise(const Settings& settings)
{
    Settings standard = settings;
    standard.bytes = FRAME_BYTES;
    Random random(settings.seed);
    Table thresholds({"code", "mcs", "link_db", "ns3_table_db"});
    Table curves({"mcs", "snr_db", "frames", "lost", "loss_of_1458_bytes"});
    for (const Scheme& scheme : settings.schemes)
    {
        const double threshold = FindFlatThreshold(standard, scheme, random);
        thresholds.AddRow(
            {scheme.GetCodeName(),
             scheme.name,
             Fixed(threshold, 2),
             scheme.HasTable() ? Fixed(scheme.GetCurveThreshold(FRAME_BYTES), 2) : ""});
        if (scheme.mcs.ldpc && scheme.mcs.bitsPerTone == 12)
        {
            MeasureCurve(settings, scheme, threshold, curves);
        }
    }
    std::cout << "SNR for a loss of a tenth in white noise\n";
    thresholds.Print(std::cout);
    thresholds.WriteCsv(settings.folder / "white-noise.csv");
    curves.WriteCsv(settings.folder / "curves.csv");
}

} // namespace ns3::linklevel
