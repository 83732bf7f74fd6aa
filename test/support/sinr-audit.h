// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SINR_AUDIT_H
#define INDOOR_CHANNEL_SINR_AUDIT_H

#include "sinr-formula.h"
#include "wifi-rig.h"

#include <list>
#include <optional>
#include <string>

namespace ns3::indoortest
{

/**
 * Gives a device diversity, and compares every SINR that its PHY computes with the formula: at
 * each preamble, and in each chunk of each payload. It stands in for the PHY's preamble detector,
 * which wants 0 dB, and for its error model, which wants 2 dB in a header and passes all payloads.
 */
class SinrAudit
{
  public:
    /// What was compared.
    struct Tally
    {
        unsigned preambles{0};      //!< detected or not
        unsigned mpdus{0};          //!< single-user
        unsigned interfered{0};     //!< of those, how many met another signal
        unsigned ofdmaChunks{0};    //!< in a resource unit of half the channel
        std::vector<double> chunks; //!< dB; each chunk of a single-user payload
        std::string mismatch;       //!< the first, or empty
    };

    /// Call it after all nodes are added. The device's index must be its node's id.
    SinrAudit(WifiRig& rig,
              unsigned device,
              Combining scheme,
              unsigned antennas,
              unsigned primary = 0);

    /// Skips frames that overlap a signal sent until now: ns-3 may or may not count that signal.
    void Forget();

    /// \return the results so far
    const Tally& Finish();

  private:
    class Detector;
    class ErrorModel;

    void Watch(unsigned device);
    void Note(unsigned sender, uint64_t frame, Time duration, std::vector<double> watts);
    void NoteSpectrum(const SpectrumSignalParameters& params);
    bool OnPreamble(double snr, double width);
    void OnChunk(double snr);
    void OnOfdmaChunk(double snr);
    void CheckMpdu();
    void Compare(const std::string& what, double actualDb, double expectedDb);
    Subcarriers GetPrimary(double width) const;
    std::vector<const Signal*> GetOthers(const Signal& wanted, Time from, Time to) const;

    WifiRig& m_rig;
    unsigned m_device;
    Ptr<WifiPhy> m_phy;
    Combining m_scheme;
    unsigned m_antennas;
    unsigned m_primary;             //!< index of the primary 20 MHz
    double m_spacing{0};            //!< Hz between subcarriers; 0 on Yans
    std::list<Signal> m_signals;    //!< the recent ones
    std::optional<Signal> m_wanted; //!< the last one detected
    Time m_unknownUntil;            //!< see Forget
    double m_payloadWidth{0};       //!< MHz
    Time m_mpduStart;               //!< of the MPDU whose chunks are being collected
    Time m_mpduEnd;                 //!< likewise
    std::vector<double> m_chunks;   //!< dB
    Tally m_tally;
};

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_SINR_AUDIT_H
