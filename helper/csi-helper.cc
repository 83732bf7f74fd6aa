// SPDX-License-Identifier: GPL-2.0-only

#include "csi-helper.h"

#include "../model/people/occupancy.h"
#include "../model/propagation/model-access.h"
#include "../model/support/text-file.h"
#include "../model/wifi/radio.h"
#include "csi/npy-file.h"
#include "csi/subcarriers.h"
#include "csi/tone-interpolator.h"
#include "internal/install-radio.h"

#include "ns3/indoor-channel-error.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"

namespace ns3
{

using namespace indoorchannel;

class CsiHelper::Writer
{
  public:
    /// The sink of a radio's ChannelState.
    static void Notify(std::shared_ptr<Writer> self, // NOLINT(performance-*): as it is bound
                       const Radio* radio,
                       const ChannelState& state)
    {
        if (radio->IsAlive())
        {
            self->Write(radio->GetPhy(), state);
        }
    }

    /// A variable is made only on demand, since it would shift the streams of a script's others.
    UniformRandomVariable& GetRandom()
    {
        m_random = m_random ? m_random : CreateObject<UniformRandomVariable>();
        return *m_random;
    }

    struct CardErrors
    {
        double timing;   //!< s
        double gainStep; //!< dB
    };

    Ptr<SiteSpecificPropagationLossModel> model;
    std::string prefix;
    std::optional<CardErrors> errors;
    std::map<std::string, NpyFile> files; //!< by path

  private:
    void Write(const WifiPhy& phy, const ChannelState& state);
    void Impair(const Subcarriers& subcarriers,
                std::size_t rxAntennas,
                std::vector<std::complex<float>>& h);

    /// \return x, y and z of each person's feet
    std::vector<double> LocatePeople(double time) const;

    Ptr<UniformRandomVariable> m_random;
    ToneInterpolator m_interpolator;
    std::optional<std::size_t> m_firstPeople; //!< how many there were at the first frame
};

void
CsiHelper::Writer::Write(const WifiPhy& phy, const ChannelState& state)
{
    const IndoorChannelMatrix& channel = state.channel;
    const WifiModulationClass modulation = state.ppdu->GetModulation();
    const auto width = static_cast<int>(
        std::min(state.ppdu->GetTxVector().GetChannelWidth(), phy.GetChannelWidth()));
    const Span span = GetPrimarySpan(phy, width);
    const Subcarriers subcarriers =
        ListSubcarriers(modulation, width, span.GetWidth() - width * 1e6);
    std::vector<double> frequencies;
    for (const int16_t number : subcarriers.numbers)
    {
        frequencies.push_back(span.GetCentre() + number * subcarriers.spacing);
    }
    if (frequencies.front() < channel.firstFrequency - channel.step ||
        frequencies.back() >
            channel.firstFrequency + channel.step * static_cast<double>(channel.tones))
    {
        return; // the PHY left the channel in mid-frame, and so did not receive it
    }
    auto h = m_interpolator.Interpolate(channel, frequencies);
    if (errors)
    {
        Impair(subcarriers, channel.rxAntennas, h);
    }

    const double time = (Simulator::Now() - state.ppdu->GetTxDuration()).GetSeconds();
    const std::vector<double> places = LocatePeople(time);
    const std::size_t people = places.size() / 3;
    NpyRecord record;
    record.Add<double>("time", "f8", {time});
    record.Add<uint32_t>("sender", "u4", {state.sender});
    record.Add<uint32_t>("receiver", "u4", {phy.GetDevice()->GetNode()->GetId()});
    record.Add<double>("sinr_db", "f8", {state.effectiveSinrDb});
    record.Add<double>("centre", "f8", {span.GetCentre()});
    record.Add<double>("spacing", "f8", {subcarriers.spacing});
    record.Add("people", "f8", places, {people, 3});
    record.Add("h", "c8", h, {frequencies.size(), channel.rxAntennas, channel.txAntennas});
    record.Add("subcarriers", "i2", subcarriers.numbers, {frequencies.size()});

    m_firstPeople = m_firstPeople.value_or(people);
    const std::string path =
        prefix + "-" + subcarriers.format + std::to_string(width) + "-" +
        std::to_string(channel.rxAntennas) + "x" + std::to_string(channel.txAntennas) +
        (people == m_firstPeople ? "" : "-" + std::to_string(people) + "people") + ".npy";
    files.try_emplace(path, path).first->second.Append(record);
}

// The errors of Ratnam et al., "Optimal preprocessing of WiFi CSI for sensing applications", IEEE
// Trans. Wireless Commun., 2024. A card's chains share one clock, but each has its own gain
// control.
void
CsiHelper::Writer::Impair(const Subcarriers& subcarriers,
                          std::size_t rxAntennas,
                          std::vector<std::complex<float>>& h)
{
    const double phase = GetRandom().GetValue(-M_PI, M_PI);
    const double delay = GetRandom().GetValue(-errors->timing, errors->timing);
    std::vector<double> gains(rxAntennas);
    for (double& gain : gains)
    {
        gain = std::pow(10, (GetRandom().GetInteger(0, 2) - 1.0) * errors->gainStep / 20);
    }
    const std::size_t pairs = h.size() / subcarriers.numbers.size();
    for (std::size_t i = 0; i < h.size(); ++i)
    {
        const int number = subcarriers.numbers[i / pairs];
        h[i] *= std::complex<float>(
            std::polar(gains[i % pairs * rxAntennas / pairs],
                       phase - 2 * M_PI * number * subcarriers.spacing * delay));
    }
}

std::vector<double>
CsiHelper::Writer::LocatePeople(double time) const
{
    Occupancy& occupancy = ModelAccess::GetOccupancy(*model);
    std::vector<double> places;
    for (std::size_t person = 0; person < occupancy.CountPeople(); ++person)
    {
        const Body& body = occupancy.GetBody(person, time);
        places.insert(places.end(), {body.centre.x(), body.centre.y(), body.feet});
    }
    return places;
}

CsiHelper::CsiHelper(const IndoorChannelHelper& indoor, const std::string& prefix)
    : m_writer(std::make_shared<Writer>())
{
    const std::size_t ending = prefix.rfind(".npy");
    m_writer->model = indoor.GetLossModel();
    m_writer->prefix = prefix.substr(0, ending + 4 == prefix.size() ? ending : prefix.size());
    if (m_writer->prefix.empty() || m_writer->prefix.back() == '/')
    {
        throw IndoorChannelError("CsiHelper: the files' names need a beginning, such as \"csi\"");
    }
    CheckWritable(m_writer->prefix + ".npy");
}

void
CsiHelper::EnableImpairments(Time timing, double gainStepDb)
{
    if (timing.IsStrictlyNegative() || timing > MicroSeconds(4) ||
        !(gainStepDb >= 0 && gainStepDb <= 20))
    {
        throw IndoorChannelError(
            "CsiHelper: the timing offset is from 0 to 4 us, and the gain step from 0 to 20 dB");
    }
    m_writer->errors = Writer::CardErrors{timing.GetSeconds(), gainStepDb};
}

int64_t
CsiHelper::AssignStreams(int64_t stream)
{
    m_writer->GetRandom().SetStream(stream);
    return 1;
}

void
CsiHelper::Install(const NetDeviceContainer& devices)
{
    if (!ModelAccess::JudgesEachTone(*m_writer->model))
    {
        throw IndoorChannelError(
            "CsiHelper needs each tone's channel: set the loss model's Receiver to per-tone");
    }
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        for (const auto& phy : GetIndoorPhys("CsiHelper", *device, m_writer->model))
        {
            const auto radio = Radio::Attach(phy, m_writer->model);
            const auto sink = MakeBoundCallback(&Writer::Notify,
                                                m_writer,
                                                static_cast<const Radio*>(PeekPointer(radio)));
            radio->TraceDisconnectWithoutContext("ChannelState", sink); // if it is installed twice
            radio->TraceConnectWithoutContext("ChannelState", sink);
        }
    }
}

std::vector<std::string>
CsiHelper::GetFiles() const
{
    std::vector<std::string> paths;
    for (const auto& file : m_writer->files)
    {
        paths.push_back(file.first);
    }
    return paths;
}

} // namespace ns3
