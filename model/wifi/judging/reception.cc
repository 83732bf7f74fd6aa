// SPDX-License-Identifier: GPL-2.0-only

#include "reception.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace ns3::indoorchannel
{

namespace
{

/// The legacy long training field ends here; the headers and a non-HT payload have no other.
constexpr int LEGACY_TRAINING_END = 16; // us

/// An undelivered signal this far below the noise is not worth a stretch of its own.
constexpr double NEGLIGIBLE = 1e-3;

} // namespace

Weighting
ChooseWeighting(Combining scheme, std::size_t streams)
{
    return streams > 1 || scheme == Combining::MMSE ? Weighting::MMSE
           : scheme == Combining::MRC               ? Weighting::MAXIMAL_RATIO
           : scheme == Combining::EGC               ? Weighting::EQUAL_GAIN
                                                    : Weighting::ONE_ANTENNA;
}

bool
Reception::Interferer::operator==(const Interferer& other) const
{
    return std::tie(id, steered, trained, present) ==
           std::tie(other.id, other.steered, other.trained, other.present);
}

Reception::Reception(const Ledger& ledger, const Signal& wanted, const Setup& setup)
    : m_ledger(ledger),
      m_wanted(wanted),
      m_setup(setup),
      m_trained((setup.user && !wanted.frame->training.IsZero()
                     ? wanted.GetPayloadStart()
                     : wanted.start + MicroSeconds(LEGACY_TRAINING_END)) -
                TimeStep(1))
{
    for (const Signal& other : ledger.GetAll())
    {
        // The preambles of an uplink frame's senders, or the answers to a multi-user RTS.
        if (other.id != wanted.id && other.SharesFrame(wanted) && other.frame &&
            !other.secondPortion && !wanted.secondPortion && other.IsOnAir(m_trained))
        {
            m_copies.push_back(other);
        }
    }
    if (setup.byMean)
    {
        return;
    }
    m_tones = wanted.branches.sent->In(setup.band).tones;
    double used = setup.band.GetWidth();
    for (const Span& hole : wanted.frame->holes)
    {
        if (setup.band.Contains(hole.GetCentre()))
        {
            m_holes.push_back(hole);
            used -= hole.GetWidth();
        }
    }
    if (!m_holes.empty())
    {
        // The receiver takes in no noise there. That of the band never counted a gap.
        m_setup.noise *=
            used / std::min(setup.band.GetWidth(), wanted.frame->txVector.GetChannelWidth() * 1e6);
    }
    for (const Signal& copy : m_copies)
    {
        const auto& more = copy.branches.sent->In(setup.band).tones;
        m_tones.insert(m_tones.end(), more.begin(), more.end());
        std::sort(m_tones.begin(), m_tones.end());
        m_tones.erase(std::unique(m_tones.begin(), m_tones.end()), m_tones.end());
    }
    if (m_tones.empty()) // only its skirts lie in the band
    {
        m_tones.push_back(wanted.GetPassband().tones.FindNearest(setup.band.GetCentre()));
    }
}

void
Reception::SetCounted(std::vector<CountedSignal> counted, double noise)
{
    // Each of the ledger's signals accounts for one that began with it: that nearest in its end.
    for (const Signal& signal : m_ledger.GetAll())
    {
        const auto getMismatch = [&](const CountedSignal& other) {
            return other.start == signal.start ? Abs(other.end - signal.end) : Time::Max();
        };
        const auto match = std::min_element(counted.begin(), counted.end(), [&](auto& a, auto& b) {
            return getMismatch(a) < getMismatch(b);
        });
        if (match != counted.end() && getMismatch(*match) < MicroSeconds(1))
        {
            counted.erase(match);
        }
    }
    m_undelivered.clear();
    for (const auto& [start, end, watts] : counted)
    {
        if (watts >= NEGLIGIBLE * noise)
        {
            m_undelivered.push_back({start, end, watts / noise});
        }
    }
}

bool
Reception::Interferes(const Signal& arrival) const
{
    if (arrival.SharesFrame(m_wanted))
    {
        // Uplink senders in one resource unit disturb each other.
        return arrival.id != m_wanted.id && arrival.secondPortion && m_wanted.secondPortion;
    }
    return arrival.SharesPassband(m_wanted);
}

std::vector<Time>
Reception::FindChanges(const Time& from, const Time& to) const
{
    std::vector<Time> changes;
    const auto add = [&](std::initializer_list<Time> times) {
        std::copy_if(times.begin(), times.end(), std::back_inserter(changes), [&](const Time& t) {
            return from < t && t < to;
        });
    };
    for (const Signal& other : m_ledger.GetAll())
    {
        // The senders of one frame differ by nanoseconds, which the guard interval absorbs.
        if (other.end > from && other.start < to && !other.SharesFrame(m_wanted) &&
            Interferes(other))
        {
            add({other.start, std::min(other.GetSteeringStart(), other.end), other.end});
        }
    }
    for (const CountedSignal& other : m_undelivered)
    {
        add({other.start, other.end});
    }
    std::sort(changes.begin(), changes.end());
    changes.erase(std::unique(changes.begin(), changes.end()), changes.end());
    return changes;
}

std::vector<Reception::Interferer>
Reception::FindInterferers(const Time& at) const
{
    const std::size_t streams = m_setup.user ? m_setup.user->streams : 1;
    const bool adapts =
        m_wanted.branches.combining == Combining::MMSE || streams > 1 || m_wanted.secondPortion;
    std::vector<Interferer> interferers;
    for (const Signal& other : m_ledger.GetAll())
    {
        if (!Interferes(other))
        {
            continue;
        }
        if (other.SharesFrame(m_wanted))
        {
            interferers.push_back({&other, other.id, true, true, true});
            continue;
        }
        const Time& training = m_setup.idealNulling ? at : m_trained;
        const bool trained = adapts && other.IsOnAir(training);
        const bool present = other.IsOnAir(at);
        const bool wasSteered = training >= other.GetSteeringStart();
        const bool isSteered = at >= other.GetSteeringStart();
        if (trained)
        {
            interferers.push_back(
                {&other, other.id, wasSteered, true, present && isSteered == wasSteered});
        }
        if (present && !(trained && isSteered == wasSteered))
        {
            interferers.push_back({&other, other.id, isSteered, false, true});
        }
    }
    return interferers;
}

double
Reception::GetNoiseRise(const Time& at) const
{
    double rise = 1;
    for (const auto& [start, end, overNoise] : m_undelivered)
    {
        rise += start <= at && at < end ? overNoise : 0;
    }
    return rise;
}

double
Reception::GetCombinedPower(const Signal& signal) const
{
    const Branches& branches = signal.branches;
    const ToneAxis& tones = signal.GetPassband().tones;
    const bool own = signal.SharesFrame(m_wanted);
    std::vector<std::complex<double>> weights(own ? 0 : branches.GetAntennaCount());
    double sum = 0;
    for (std::size_t tone = 0; tone < tones.count; ++tone)
    {
        const double sent = branches.sent->byTone[tone];
        // A bin on the band's edge is its first, though ns-3's bins drift by some kilohertz.
        if (sent > 0 && m_setup.band.Contains(tones.GetFrequency(tone) + tones.step / 4))
        {
            if (!own)
            {
                m_wanted.branches.GetWeights(tone, weights.data());
            }
            sum += sent *
                   (own ? branches.GetMatchedGain(tone) : branches.GetGain(tone, weights.data()));
        }
    }
    return sum * branches.scale;
}

double
Reception::GetMeanSinr(const std::optional<Time>& at) const
{
    double wanted = GetCombinedPower(m_wanted);
    double unwanted = m_setup.noise * (at ? GetNoiseRise(*at) : 1);
    for (const Signal& copy : m_copies)
    {
        wanted += GetCombinedPower(copy);
    }
    for (const Signal& other : m_ledger.GetAll())
    {
        if (at && other.IsOnAir(*at) && !other.SharesFrame(m_wanted) && Interferes(other))
        {
            unwanted += GetCombinedPower(other);
        }
    }
    return m_setup.impairments.Apply(m_setup.idealGain * wanted / unwanted);
}

std::optional<uint32_t>
Reception::FindStrongestInterferer(const Time& at) const
{
    std::optional<uint32_t> node;
    double most = m_setup.noise * (GetNoiseRise(at) - 1);
    for (const Signal& other : m_ledger.GetAll())
    {
        const double watts = other.IsOnAir(at) && Interferes(other) ? GetCombinedPower(other) : 0;
        node = watts > most ? other.node : node;
        most = std::max(most, watts);
    }
    return node;
}

double
Reception::GetSnrInBand(const Signal& signal) const
{
    const Emission& sent = *signal.branches.sent;
    double power = sent.In(m_setup.band).power;
    for (const Span& hole : m_holes)
    {
        power -= sent.In(hole).power;
    }
    return power * signal.branches.scale / m_setup.noise;
}

// ns-3 sets the power in a band against the noise of its nominal width. Both of these keep each
// signal's power in the band, so that a flat channel gives ns-3's own SINR on every tone.

std::vector<double>
Reception::SpreadWanted(const Signal& signal, double noiseRise) const
{
    const double snr = GetSnrInBand(signal) / noiseRise;
    if (m_copies.empty())
    {
        return std::vector(m_tones.size(), snr);
    }
    const auto& own = signal.branches.sent->In(m_setup.band).tones;
    std::vector<double> snrs;
    for (const uint32_t tone : m_tones)
    {
        snrs.push_back(std::binary_search(own.begin(), own.end(), tone)
                           ? snr * static_cast<double>(m_tones.size()) /
                                 static_cast<double>(own.size())
                           : 0);
    }
    return snrs;
}

std::vector<double>
Reception::SpreadInterferer(const Signal& signal, double noiseRise) const
{
    const double inr = GetSnrInBand(signal) / noiseRise;
    std::vector<double> inrs;
    inrs.reserve(m_tones.size());
    for (const uint32_t tone : m_tones)
    {
        inrs.push_back(signal.branches.sent->peaks[tone]);
    }
    const double mean = std::reduce(inrs.begin(), inrs.end()) / static_cast<double>(inrs.size());
    if (!(inr > 0 && mean > 0))
    {
        return {};
    }
    std::for_each(inrs.begin(), inrs.end(), [&](double& value) { value *= inr / mean; });
    return inrs;
}

std::vector<float>
Reception::Combine(const Signal& signal,
                   const std::vector<Interferer>& interferers,
                   double noiseRise,
                   bool withoutOtherStreams) const
{
    const Transmission::User* user =
        m_setup.user && signal.id != m_wanted.id ? &signal.frame->users.front() : m_setup.user;
    const auto own = user ? signal.pair->Through(user->precoder) : signal.branches.channel;
    const std::vector<double> snrs = SpreadWanted(signal, noiseRise);
    const Combining scheme = signal.branches.combining;
    if (interferers.empty() && own == signal.branches.channel)
    {
        std::vector<float> sinrs(m_tones.size());
        for (std::size_t i = 0; i < sinrs.size(); ++i)
        {
            sinrs[i] = static_cast<float>(snrs[i] * signal.branches.GetMatchedGain(m_tones[i]));
        }
        return sinrs;
    }

    Mixture mixture{m_tones, {}, user ? user->streams : 1, {}, signal.branches.selected};
    for (std::size_t i = 0; i < own->columns; ++i)
    {
        const std::size_t column = (i + (user ? user->firstColumn : 0)) % own->columns;
        mixture.streams.push_back({own.get(), column, snrs.data()});
        if (withoutOtherStreams)
        {
            mixture.streams.back().knowledge = Knowledge::NOTHING;
            mixture.streams.back().present = false;
        }
    }
    std::size_t frameStreams = own->columns;
    std::vector<std::pair<std::shared_ptr<const ToneMatrices>, std::vector<double>>> others;
    others.reserve(interferers.size());
    for (const Interferer& interferer : interferers)
    {
        const Signal& other = *interferer.signal;
        auto inrs = SpreadInterferer(other, noiseRise);
        if (inrs.empty())
        {
            continue;
        }
        const auto& [channel, spread] = others.emplace_back(
            interferer.steered && other.frame ? other.pair->Through(other.frame->steered)
                                              : other.branches.channel,
            std::move(inrs));
        const bool partner = other.SharesFrame(m_wanted);
        const Knowledge knowledge = !interferer.trained                    ? Knowledge::NOTHING
                                    : partner || scheme == Combining::MMSE ? Knowledge::DIRECTION
                                                                           : Knowledge::POWER;
        for (std::size_t column = 0; column < channel->columns; ++column)
        {
            mixture.streams.push_back(
                {channel.get(), column, spread.data(), knowledge, interferer.present});
        }
        frameStreams += partner ? channel->columns : 0;
    }
    mixture.weighting = ChooseWeighting(scheme, frameStreams);
    return GetToneSinrs(mixture);
}

std::vector<float>
Reception::Combine(const std::vector<Interferer>& interferers,
                   double noiseRise,
                   bool withoutOtherStreams) const
{
    std::vector<float> sinrs = Combine(m_wanted, interferers, noiseRise, withoutOtherStreams);
    for (const Signal& copy : m_copies)
    {
        // Their powers add, as in ns-3: each sender's oscillator has a phase of its own.
        const auto more = Combine(copy, interferers, noiseRise, withoutOtherStreams);
        std::transform(sinrs.begin(), sinrs.end(), more.begin(), sinrs.begin(), std::plus());
    }
    for (std::size_t i = 0; i < sinrs.size() && !m_setup.impairments.IsIdeal(); ++i)
    {
        sinrs[i] = static_cast<float>(m_setup.impairments.Apply(sinrs[i]));
    }
    return sinrs;
}

const std::vector<float>&
Reception::GetSinrs(const Time& at)
{
    NS_ASSERT_MSG(!m_setup.byMean, "a band's mean has no tones");
    auto interferers = FindInterferers(at);
    const double noiseRise = GetNoiseRise(at);
    if (m_sinrs.empty() || interferers != m_interferers || noiseRise != m_noiseRise)
    {
        m_interferers = std::move(interferers);
        m_noiseRise = noiseRise;
        m_sinrs = Combine(m_interferers, noiseRise);
        m_effective = -1;
    }
    return m_sinrs;
}

double
Reception::GetEffectiveSinr(const Time& at, const Mcs& mcs)
{
    if (m_setup.byMean)
    {
        return GetMeanSinr(at);
    }
    GetSinrs(at);
    if (m_effective < 0 || mcs.bitsPerTone != m_mcs.bitsPerTone || mcs.codeRate != m_mcs.codeRate)
    {
        m_mcs = mcs;
        m_effective = indoorchannel::GetEffectiveSinr(m_sinrs.data(), m_sinrs.size(), mcs);
    }
    return m_effective;
}

double
Reception::GetSinrAlone(const Mcs& mcs, bool withoutOtherStreams) const
{
    if (m_setup.byMean)
    {
        return GetMeanSinr(std::nullopt);
    }
    const auto sinrs = Combine({}, 1, withoutOtherStreams);
    return indoorchannel::GetEffectiveSinr(sinrs.data(), sinrs.size(), mcs);
}

double
Reception::GetInterferenceLoss(const Time& at, const Mcs& mcs)
{
    const double actual = GetEffectiveSinr(at, mcs);
    return (m_interferers.empty() && m_noiseRise == 1) || actual == 0 ? 1
                                                                      : actual / GetSinrAlone(mcs);
}

} // namespace ns3::indoorchannel
