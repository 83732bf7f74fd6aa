// SPDX-License-Identifier: GPL-2.0-only

// What CsiHelper writes. That NumPy opens it is tested in test/cli/test_people.py.

#include "../helper/csi/subcarriers.h"
#include "support/indoor-test.h"
#include "support/wifi-rig.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/csi-helper.h"
#include "ns3/node.h"

#include <array>
#include <fstream>
#include <set>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-csi");

using Ranges = std::vector<std::pair<int, int>>;

/// \param upper the ranges above the centre, which those below it mirror
std::vector<int16_t>
Mirror(const Ranges& upper)
{
    std::set<int16_t> numbers;
    for (const auto& [first, last] : upper)
    {
        for (int number = first; number <= last; ++number)
        {
            numbers.insert({static_cast<int16_t>(number), static_cast<int16_t>(-number)});
        }
    }
    return {numbers.begin(), numbers.end()};
}

/// A row of a file.
struct Frame
{
    double time;
    std::array<uint32_t, 2> nodes; //!< the sender and the receiver
    double sinrDb;
    double centre;
    double spacing;
    std::vector<double> people;
    std::vector<std::complex<float>> h;
    std::vector<int16_t> subcarriers;
};

std::vector<Frame>
ReadFrames(const std::string& path, std::size_t tones, std::size_t pairs, std::size_t people = 0)
{
    std::ifstream file(path, std::ios::binary);
    std::string header;
    file.ignore(10);
    std::getline(file, header);
    const auto read = [&](auto* values, std::size_t count) {
        file.read(reinterpret_cast<char*>(values), count * sizeof(*values));
    };
    std::vector<Frame> frames;
    while (file && file.peek() != EOF)
    {
        Frame& frame = frames.emplace_back();
        frame.people.resize(3 * people);
        frame.h.resize(tones * pairs);
        frame.subcarriers.resize(tones);
        read(&frame.time, 1);
        read(frame.nodes.data(), 2);
        for (double* number : {&frame.sinrDb, &frame.centre, &frame.spacing})
        {
            read(number, 1);
        }
        read(frame.people.data(), frame.people.size());
        read(frame.h.data(), frame.h.size());
        read(frame.subcarriers.data(), tones);
    }
    const bool whole = file && Mentions(header, "(" + std::to_string(frames.size()) + ",)}");
    return whole ? frames : std::vector<Frame>{};
}

INDOOR_TEST(g_suite, SubcarriersAreThoseOfTheStandard)
{
    // IEEE Std 802.11-2020, 17.3.5.10, 19.3.11.11 and 21.3.7.2; 802.11ax-2021, Tables 27-7 to 27-9.
    const auto eht = static_cast<WifiModulationClass>(WIFI_MOD_CLASS_HE + 1);
    const std::vector<std::tuple<WifiModulationClass, int, std::string, double, Ranges>> cases{
        {WIFI_MOD_CLASS_OFDM, 10, "legacy", 156250, {{1, 26}}},
        {WIFI_MOD_CLASS_ERP_OFDM, 20, "legacy", 312500, {{1, 26}}},
        {WIFI_MOD_CLASS_OFDM, 40, "legacy", 312500, {{6, 31}, {33, 58}}},
        {WIFI_MOD_CLASS_HT, 20, "ht", 312500, {{1, 28}}},
        {WIFI_MOD_CLASS_HT, 40, "ht", 312500, {{2, 58}}},
        {WIFI_MOD_CLASS_VHT, 80, "vht", 312500, {{2, 122}}},
        {WIFI_MOD_CLASS_VHT, 160, "vht", 312500, {{6, 126}, {130, 250}}},
        {WIFI_MOD_CLASS_HE, 20, "he", 78125, {{2, 122}}},
        {WIFI_MOD_CLASS_HE, 40, "he", 78125, {{3, 244}}},
        {WIFI_MOD_CLASS_HE, 160, "he", 78125, {{12, 509}, {515, 1012}}},
        {eht, 320, "eht", 78125, {{12, 509}, {515, 1012}, {1036, 1533}, {1539, 2036}}}};
    for (const auto& [modulation, width, format, spacing, ranges] : cases)
    {
        const auto found = indoorchannel::ListSubcarriers(modulation, width);
        NS_TEST_EXPECT_MSG_EQ(found.format, format, width);
        NS_TEST_EXPECT_MSG_EQ(found.spacing, spacing, format << width);
        NS_TEST_EXPECT_MSG_EQ((found.numbers == Mirror(ranges)), true, format << width);
    }
    // Two segments of 80 MHz, whose centres are 320 MHz apart.
    const auto split = indoorchannel::ListSubcarriers(WIFI_MOD_CLASS_VHT, 160, 240e6);
    NS_TEST_EXPECT_MSG_EQ((split.numbers == Mirror({{390, 510}, {514, 634}})), true, "80+80");
}

INDOOR_TEST(g_suite, ValuesAreThoseOfTheModelBetweenBothArrays)
{
    const auto model = IndoorChannelHelper("office.json").GetLossModel();
    const Vector from(18, 3, 2.2);
    const std::vector<DiversityAntenna> sending{{}, {{0, 0.04, 0}}};
    const std::vector<DiversityAntenna> hearing{{}, {{0.03, 0, 0}}, {{0, 0, 0.05}}};
    for (const auto& [phy, to] :
         {std::pair{YANS, Vector(16, 7, 1)}, {SPECTRUM, {21, 2, 1}}, {YANS, {40, 12, 1}}})
    {
        WifiRig rig(phy, model);
        const auto person = CreateObject<ConstantVelocityMobilityModel>();
        person->SetPosition({19, 2.5, 0});
        person->SetVelocity({0, 1, 0});
        rig.GetIndoor().AddPerson(person);
        rig.AddNodes(2, {"ax", 80, 42});
        rig.GetPhy(0)->SetTxGain(60);
        IndoorArrayLink link{{}, {}, 5210e6};
        for (const unsigned i : {0, 1})
        {
            rig.GetDevice(i)->GetNode()->GetObject<MobilityModel>()->SetPosition(i == 0 ? from
                                                                                        : to);
            DiversityHelper array(rig.GetIndoor());
            array.SetAntennas(i == 0 ? sending : hearing);
            array.SetTransmitAntenna(TransmitAntenna::AUTOMATIC);
            rig.SetStreams(i, 2);
            array.Install(rig.GetDevice(i));
            for (const auto& antenna : i == 0 ? sending : hearing)
            {
                (i == 0 ? link.tx : link.rx).push_back({(i == 0 ? from : to) + antenna.offset});
            }
        }
        CsiHelper csi(rig.GetIndoor(), CreateTempDirFilename("values"));
        csi.Install(rig.GetDevice(1));
        // The receiver samples the channel 1,024 times a second, and this is one of those instants.
        link.time = 102.5 / 1024;
        IndoorChannelMatrix truth;
        After(Seconds(link.time), [&] {
            truth = model->GetChannelMatrix(link, -500 * 78125.0, 78125, 1001);
            rig.Send(0, 100);
        });
        rig.Run(Seconds(0.2));

        NS_TEST_ASSERT_MSG_EQ(csi.GetFiles().size(), 1U, "written by this pass");
        const auto frames = ReadFrames(CreateTempDirFilename("values-he80-3x2.npy"), 996, 6, 1);
        NS_TEST_ASSERT_MSG_EQ(frames.size(), 1U, "one frame, of this shape");
        const Frame& frame = frames[0];
        NS_TEST_EXPECT_MSG_EQ_TOL(frame.time, link.time, 1e-6, "its start");
        NS_TEST_EXPECT_MSG_EQ((frame.nodes == std::array<uint32_t, 2>{0, 1}), true, "its ends");
        NS_TEST_EXPECT_MSG_EQ(frame.centre, 5210e6, "channel 42");
        NS_TEST_EXPECT_MSG_EQ_TOL(frame.people[0], 19.0, 1e-6, "the person's x");
        NS_TEST_EXPECT_MSG_EQ_TOL(frame.people[1], 2.5 + link.time, 1e-6, "and y");
        NS_TEST_ASSERT_MSG_EQ((frame.subcarriers == Mirror({{3, 500}})), true, "996 tones");
        double power = 0;
        double worst = 0;
        for (std::size_t i = 0; i < frame.h.size(); ++i)
        {
            const auto expected = truth(frame.subcarriers[i / 6] + 500, i % 6 / 2, i % 2);
            power += std::norm(expected) / static_cast<double>(frame.h.size());
            worst = std::max(worst, std::norm(std::complex<double>(frame.h[i]) - expected));
        }
        NS_TEST_EXPECT_MSG_LT(IndoorGainToDb(worst / power), -40, "the worst error, in dB");
    }
}

INDOOR_TEST(g_suite, EachShapeHasItsOwnFile)
{
    WifiRig rig(SPECTRUM);
    rig.AddNodes(2, {"ac", 40, 38, "5", 1});
    const Taps taps{{30e-9, 1e-3}, {250e-9, {0, 5e-4}}};
    rig.GetTaps().Set({0, 0}, {1, 0}, taps);
    CsiHelper csi(rig.GetIndoor(), CreateTempDirFilename("shapes.npy"));
    csi.Install(rig.GetDevice(1));
    csi.Install(rig.GetDevice(1));
    WifiTxVector legacy = rig.GetTxVector(0);
    legacy.SetMode(WifiMode("OfdmRate6Mbps"));
    legacy.SetPreambleType(WIFI_PREAMBLE_LONG);
    legacy.SetChannelWidth(20);
    rig.SendAfter(MilliSeconds(1), 0, 100);
    After(MilliSeconds(2), [&] { rig.Send(0, 100, legacy); });
    rig.SendAfter(MilliSeconds(3), 0, 100);
    rig.Run(MilliSeconds(5));

    NS_TEST_ASSERT_MSG_EQ(csi.GetFiles().size(), 2U, "two shapes");
    const auto wide = ReadFrames(CreateTempDirFilename("shapes-vht40-1x1.npy"), 114, 1);
    const auto narrow = ReadFrames(CreateTempDirFilename("shapes-legacy20-1x1.npy"), 52, 1);
    NS_TEST_ASSERT_MSG_EQ(wide.size(), 2U, "each frame once");
    NS_TEST_ASSERT_MSG_EQ(narrow.size(), 1U, "each frame once");
    NS_TEST_EXPECT_MSG_EQ(narrow[0].centre, 5200e6, "the primary channel is 40");
    for (const Frame& frame : {wide[0], narrow[0]})
    {
        for (std::size_t i = 0; i < frame.h.size(); ++i)
        {
            const auto expected = ResponseAt(taps, frame.centre + frame.subcarriers[i] * 312500.0);
            NS_TEST_ASSERT_MSG_LT(std::abs(Complex(frame.h[i]) - expected), 1e-5, "tone " << i);
        }
    }
}

INDOOR_TEST(g_suite, ImpairmentsAreAPhaseADelayAndGainSteps)
{
    WifiRig rig(YANS);
    rig.AddNodes(2);
    rig.AddDiversity(1, Combining::MRC, 2);
    rig.GetTaps().SetFlat(0, 1, {1e-3, 1e-3});
    for (const std::string name : {"card", "twin"})
    {
        CsiHelper csi(rig.GetIndoor(), CreateTempDirFilename(name)); // its writing outlives it
        csi.EnableImpairments(NanoSeconds(40), 2);
        csi.AssignStreams(7);
        csi.Install(rig.GetDevice(1));
    }
    constexpr unsigned COUNT = 300;
    for (unsigned i = 0; i < COUNT; ++i)
    {
        rig.SendAfter(MilliSeconds(i + 1), 0, 100);
    }
    rig.Run(MilliSeconds(COUNT + 2));

    const auto frames = ReadFrames(CreateTempDirFilename("card-legacy20-2x1.npy"), 52, 2);
    const auto twins = ReadFrames(CreateTempDirFilename("twin-legacy20-2x1.npy"), 52, 2);
    NS_TEST_ASSERT_MSG_EQ(frames.size(), COUNT, "all frames");
    NS_TEST_EXPECT_MSG_EQ((frames.back().h == twins.at(COUNT - 1).h), true, "one stream");
    std::set<std::pair<long, long>> gains; // in hundredths of a dB
    const auto getGain = [](Complex h) {
        return std::lround(2000 * std::log10(std::abs(h) / 1e-3));
    };
    Complex phases;
    double squares = 0;
    for (const Frame& frame : frames)
    {
        const auto& h = frame.h;
        const double delay = std::arg(h[60] / h[80]) / (2 * M_PI * 10 * 312500.0);
        NS_TEST_ASSERT_MSG_LT(std::abs(delay), 40.1e-9, "within its bounds");
        NS_TEST_ASSERT_MSG_LT(std::abs(std::arg(h[80] / h[81])), 1e-4, "the chains share a clock");
        gains.emplace(getGain(h[52]), getGain(h[53]));
        phases += Complex(h[52] / std::abs(h[52])) / double{COUNT};
        squares += delay * delay / COUNT;
    }
    NS_TEST_EXPECT_MSG_EQ(gains.size(), 9U, "three gains on each chain");
    NS_TEST_EXPECT_MSG_EQ((*gains.rbegin() == std::pair(200L, 200L)), true, "2 dB up at most");
    NS_TEST_EXPECT_MSG_LT(std::abs(phases), 3 / std::sqrt(COUNT), "any phase");
    NS_TEST_EXPECT_MSG_EQ_TOL(std::sqrt(squares), 40e-9 / std::sqrt(3), 2.5e-9, "uniform");
}

INDOOR_TEST(g_suite, MistakesAreRefused)
{
    WifiRig rig(YANS, ByBandMean());
    rig.AddNodes(1);
    CsiHelper csi(rig.GetIndoor(), CreateTempDirFilename("refused"));
    const auto expect = [this](const std::string& error, const std::string& part) {
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, part), true, error);
    };
    expect(ErrorOf([&] { csi.Install(rig.GetDevice(0)); }), "per-tone");
    expect(ErrorOf([&] { csi.EnableImpairments(Seconds(50)); }), "timing");
    expect(ErrorOf([&] { return CsiHelper(rig.GetIndoor(), ""); }), "beginning");
    expect(ErrorOf([&] { return CsiHelper(rig.GetIndoor(), CreateTempDirFilename("no/csi")); }),
           "no/csi");
}

} // namespace
