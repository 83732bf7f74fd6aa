// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RECEPTION_H
#define INDOOR_CHANNEL_RECEPTION_H

#include "../../link/tone-sinr.h"
#include "../hearing/ledger.h"

#include <optional>
#include <utility>

namespace ns3::indoorchannel
{

/// \return the weights by which a receiver gets one of so many streams that a frame has on a tone
Weighting ChooseWeighting(Combining scheme, std::size_t streams);

/// The reception of a frame's headers, or of one user's payload: its SINR on each tone over time.
class Reception
{
  public:
    /// What is received, and how.
    struct Setup
    {
        const Transmission::User* user; //!< null for the headers
        double width; //!< MHz of the primary channel, in which the PHY counts power
        Span band;
        double noise;             //!< W in the band
        bool idealNulling{false}; //!< whether MMSE's weights follow the interference
        bool byMean{false};       //!< whether the mapping is the band's mean, and not EESM
        double idealGain{1};      //!< ns-3's for the Antennas attribute; only with the mean
        Impairments impairments{};
    };

    /// \param wanted one of the ledger's signals, which has a frame
    Reception(const Ledger& ledger, const Signal& wanted, const Setup& setup);

    /// \param counted the PHY's record of signals. Those that the ledger lacks count as white
    /// noise. \param noise W, over the width of that record
    void SetCounted(std::vector<CountedSignal> counted, double noise);

    /// \return the instants strictly between the two at which the interference changes, in order
    std::vector<Time> FindChanges(const Time& from, const Time& to) const;

    /// \return on each of GetTones for the first stream, then for the second, ...
    const std::vector<float>& GetSinrs(const Time& at);

    double GetEffectiveSinr(const Time& at, const Mcs& mcs);

    /// \return GetEffectiveSinr if no other signal were on the air, and perhaps no other stream
    double GetSinrAlone(const Mcs& mcs, bool withoutOtherStreams = false) const;

    /// \return GetEffectiveSinr over GetSinrAlone
    double GetInterferenceLoss(const Time& at, const Mcs& mcs);

    /// \return the node whose signal is strongest through the weights then, if that is known
    std::optional<uint32_t> FindStrongestInterferer(const Time& at) const;

    /// \return the signal's power over the noise in the band, but for the wanted frame's holes
    double GetSnrInBand(const Signal& signal) const;

    const Setup& GetSetup() const
    {
        return m_setup;
    }

    /// \return the passband's tones that carry the signal
    const std::vector<uint32_t>& GetTones() const
    {
        return m_tones;
    }

    const Signal& GetWanted() const
    {
        return m_wanted;
    }

  private:
    /// Another signal, as it was sent at some instant.
    struct Interferer
    {
        const Signal* signal; //!< in the ledger, which may move it later
        uint64_t id;
        bool steered;
        bool trained; //!< whether the weights were set while it was on the air
        bool present;

        bool operator==(const Interferer& other) const;
    };

    bool Interferes(const Signal& arrival) const;

    std::vector<Interferer> FindInterferers(const Time& at) const;

    /// \return the noise and the undelivered signals then, over the noise
    double GetNoiseRise(const Time& at) const;

    /// \return W in the band, through the weights that are matched to the wanted signal
    double GetCombinedPower(const Signal& signal) const;

    /// \param at none for the wanted signal alone \return the ratio of the powers in the band
    double GetMeanSinr(const std::optional<Time>& at) const;

    /// \return the signal's power over the noise on each tone, were the channel 1
    std::vector<double> SpreadWanted(const Signal& signal, double noiseRise) const;

    /// \return the same, or nothing if the interferer has no power in the band
    std::vector<double> SpreadInterferer(const Signal& signal, double noiseRise) const;

    /// \return the SINRs of the wanted signal, or of one of its copies
    std::vector<float> Combine(const Signal& signal,
                               const std::vector<Interferer>& interferers,
                               double noiseRise,
                               bool withoutOtherStreams) const;

    /// \return the sum of that over the copies, after the radios' impairments
    std::vector<float> Combine(const std::vector<Interferer>& interferers,
                               double noiseRise,
                               bool withoutOtherStreams = false) const;

    const Ledger& m_ledger;
    Signal m_wanted;              //!< held here, since the ledger forgets
    std::vector<Signal> m_copies; //!< other signals with the same bits, which add to it
    Setup m_setup;
    Time m_trained; //!< when the weights are set
    std::vector<uint32_t> m_tones;
    std::vector<Span> m_holes; //!< those of the wanted frame that lie in the band
    std::vector<CountedSignal>
        m_undelivered;                     //!< such as EMLSR's own leakage; powers over the noise
    std::vector<Interferer> m_interferers; //!< those that m_sinrs were found with
    double m_noiseRise{1};                 //!< likewise
    std::vector<float> m_sinrs;
    Mcs m_mcs{};            //!< that m_effective was found for
    double m_effective{-1}; //!< negative if it was not
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RECEPTION_H
