// SPDX-License-Identifier: GPL-2.0-only

#include "pattern-file.h"

#include "../../support/indoor-channel-error.h"
#include "../../support/text-file.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

namespace ns3::indoorchannel
{
namespace
{

constexpr double DIPOLE_DBI = 2.15;
constexpr double SIGN_SLACK = 0.5;  // dB past zero that a peak may lie through rounding
constexpr double DEEPEST = 300;     // dB
constexpr double WIDEST_GAP = 45.5; // degrees between samples

/// \return the number, which may have a decimal comma
std::optional<double>
ParseDecimal(std::string word)
{
    std::replace(word.begin(), word.end(), ',', '.');
    return ParseNumber(word);
}

/// \return the line's words in lower case, up to any comment
std::vector<std::string>
GetWords(const std::string& line)
{
    std::string spaced;
    for (std::size_t i = 0; i < line.size() && line[i] != '#'; ++i)
    {
        const std::size_t blank = BlankLength(std::string_view(line).substr(i));
        const bool separates = std::string_view(";:=()[]\"\x1a").find(line[i]) != std::string::npos;
        spaced += blank > 0 || separates ? ' ' : line[i];
        i += blank > 0 ? blank - 1 : 0;
    }
    std::vector<std::string> words;
    std::istringstream stream(ToLower(spaced));
    for (std::string word; stream >> word;)
    {
        word.erase(word.find_last_not_of(',') + 1);
        if (!word.empty())
        {
            words.push_back(word);
        }
    }
    return words;
}

/// Takes a file line by line.
class Reader
{
  public:
    Reader(std::string path, bool withGain)
        : m_path(std::move(path)),
          m_withGain(withGain)
    {
    }

    PatternFile Read()
    {
        std::istringstream text(ReadTextFile(m_path, [](const std::string&) {
            // Only names and comments can be other than ASCII, and they are not used.
        }));
        for (std::string line; std::getline(text, line);)
        {
            ++m_line;
            if (const auto words = GetWords(line); !words.empty())
            {
                Take(words, line);
            }
        }
        m_line = 0;
        if (m_cut == nullptr)
        {
            SplitList();
        }
        else
        {
            CheckCount();
        }
        CheckCoverage(m_file.horizontal, "HORIZONTAL");
        CompleteHalfCut(m_file.vertical);
        CheckCoverage(m_file.vertical, "VERTICAL");
        MakeLosses();
        return m_file;
    }

  private:
    std::string Locate() const
    {
        return m_path + (m_line > 0 ? ": line " + std::to_string(m_line) : "") + ": ";
    }

    [[noreturn]] void Fail(const std::string& message) const
    {
        throw IndoorChannelError(Locate() + message);
    }

    void Take(std::vector<std::string> words, const std::string& line)
    {
        if (words.size() == 1 && (m_cut != nullptr || !ParseDecimal(words[0])))
        {
            words = Split(words[0], ','); // as saved from a spreadsheet
        }
        const std::string& key = words[0];
        const auto count = words.size() == 2 ? ParseDecimal(words[1]) : std::nullopt;
        if ((key == "horizontal" || key == "vertical") && (words.size() == 1 || count))
        {
            CheckCount();
            m_cut = key == "horizontal" ? &m_file.horizontal : &m_file.vertical;
            if (!m_cut->empty())
            {
                Fail("a second " + key + " cut; keep one band and one port in a file");
            }
            m_announced = count.value_or(0);
            m_samples = 0;
        }
        else if (key == "gain" && m_withGain)
        {
            TakeGain(words, line);
        }
        else if ((key == "polarization" || key == "polarisation") && words.size() > 1)
        {
            TakePolarisation(words[1], line);
        }
        else if (m_cut != nullptr && std::isalpha(static_cast<unsigned char>(key[0])) == 0)
        {
            TakeSample(words, line);
        }
        else if (const auto value = words.size() == 1 ? ParseDecimal(key) : std::nullopt)
        {
            m_list.push_back(*value);
        }
        else if (!m_list.empty() && m_strayLine == 0)
        {
            m_strayLine = m_line;
        }
    }

    void TakeGain(const std::vector<std::string>& words, const std::string& line)
    {
        std::string text = Join({words.begin() + 1, words.end()}, " ");
        std::string unit;
        for (const std::string known : {"dbi", "dbd", "db"})
        {
            if (const auto at = text.find(known); at != std::string::npos && unit.empty())
            {
                text.erase(at, known.size());
                unit = known;
            }
        }
        const auto gain = ParseDecimal(Trim(text));
        const double dipoleDbi = unit == "dbi" ? 0 : DIPOLE_DBI;
        if (!gain || std::abs(*gain + dipoleDbi) > MAX_ANTENNA_GAIN_DBI)
        {
            Fail(Quote(line) + " must read as in GAIN 5 dBi or GAIN 2.85 dBd");
        }
        m_file.gainDbi = *gain + dipoleDbi;
        if (unit != "dbi" && unit != "dbd")
        {
            PrintWarning(Locate() + "GAIN is taken as dBd, the format's default, which makes " +
                         FormatNumber(*m_file.gainDbi) + " dBi; write dBi or dBd after it");
        }
    }

    void TakePolarisation(const std::string& word, const std::string& line)
    {
        if (const auto slant =
                ParseDecimal(word.substr(0, word.find_first_not_of("+-.0123456789"))))
        {
            if (std::abs(*slant) > 360)
            {
                Fail(Quote(line) + " must give an angle of up to 360 degrees");
            }
            m_file.slant = *slant;
        }
        else if (word == "h" || word.rfind("hor", 0) == 0)
        {
            m_file.slant = 90;
        }
        else if (word != "v" && word.rfind("ver", 0) != 0)
        {
            PrintWarning(Locate() + Quote(line) + " is taken as vertical; only one linear " +
                         "polarisation is modelled, and the antenna's axis can set it");
        }
    }

    void TakeSample(const std::vector<std::string>& words, const std::string& line)
    {
        const auto angle = ParseDecimal(words[0]);
        const auto value = words.size() == 2 ? ParseDecimal(words[1]) : std::nullopt;
        if (!angle || !value || std::abs(*angle) > 360)
        {
            Fail(Quote(line) + " must be an angle of up to 360 degrees and a loss in dB");
        }
        // Both ends of the circle may be given.
        if (!m_cut->emplace(std::fmod(*angle + 360, 360), *value).second &&
            std::fmod(*angle, 180) != 0)
        {
            Fail("the angle " + FormatNumber(*angle) + " comes twice");
        }
        ++m_samples;
    }

    void CheckCount() const
    {
        // A repeated end of the circle may be counted or not.
        if (m_cut != nullptr && m_announced > 0 && m_samples != m_announced &&
            static_cast<double>(m_cut->size()) != m_announced)
        {
            Fail("a cut ends after " + FormatNumber(m_samples) + " of the " +
                 FormatNumber(m_announced) + " samples that its heading announces");
        }
    }

    /// Radio Mobile lists 360 bearings, and then perhaps the vertical cut from the zenith forwards.
    void SplitList()
    {
        const std::size_t count = m_list.size();
        if (count != 360 && count != 540 && count != 541 && count != 720)
        {
            m_line = m_strayLine;
            Fail("this is neither an MSI file, with HORIZONTAL and VERTICAL cuts, nor a Radio "
                 "Mobile file, with 360, 541 or 720 numbers on a line each; it has " +
                 std::to_string(count));
        }
        for (std::size_t i = 0; i < count; ++i)
        {
            auto& cut = i < 360 ? m_file.horizontal : m_file.vertical;
            cut[static_cast<double>(i < 360 ? i : (i - 90) % 360)] = m_list[i];
        }
        if (count == 360)
        {
            PrintWarning(Locate() + "there is no vertical cut, so it is taken as flat");
            for (int angle = 0; angle < 360; angle += 30)
            {
                m_file.vertical[angle] = m_list[0];
            }
        }
    }

    /// Gives a vertical cut that runs from pole to pole at the front the same shape at the back.
    static void CompleteHalfCut(PatternCut& cut)
    {
        if (cut.upper_bound(90) == cut.lower_bound(270))
        {
            for (const auto& [angle, value] : PatternCut(cut))
            {
                cut.emplace(std::fmod(540 - angle, 360), value);
            }
        }
    }

    void CheckCoverage(const PatternCut& cut, const std::string& name) const
    {
        if (cut.empty())
        {
            Fail("the " + name + " cut is missing");
        }
        double previous = cut.rbegin()->first - 360;
        for (const auto& sample : cut)
        {
            if (sample.first - previous > WIDEST_GAP)
            {
                Fail("the " + name + " cut has no sample between " +
                     FormatNumber(std::fmod(previous + 360, 360)) + " and " +
                     FormatNumber(sample.first) + " degrees");
            }
            previous = sample.first;
        }
    }

    /// MSI has positive losses and Radio Mobile negative gains, but either is found in both.
    void MakeLosses()
    {
        for (PatternCut* cut : {&m_file.horizontal, &m_file.vertical})
        {
            double low = 0;
            double high = 0;
            for (const auto& sample : *cut)
            {
                low = std::min(low, sample.second);
                high = std::max(high, sample.second);
            }
            if (std::min(high, -low) > SIGN_SLACK)
            {
                Fail("a cut runs from " + FormatNumber(low) + " to " + FormatNumber(high) +
                     " dB; its values must count from the peak, so subtract the gain from them");
            }
            for (auto& sample : *cut)
            {
                sample.second = std::clamp(sample.second * (high > -low ? 1 : -1), 0.0, DEEPEST);
            }
        }
    }

    std::string m_path;
    bool m_withGain;
    PatternFile m_file;
    std::size_t m_line{0};      //!< being read; 0 after the last
    std::size_t m_strayLine{0}; //!< the first that interrupts the list
    PatternCut* m_cut{nullptr}; //!< being read
    double m_announced{0};      //!< samples in that cut; 0 if its heading does not say
    double m_samples{0};        //!< read so far
    std::vector<double> m_list; //!< numbers that stand alone on their lines
};

} // namespace

PatternFile
ReadPatternFile(const std::string& path, bool withGain)
{
    return Reader(path, withGain).Read();
}

} // namespace ns3::indoorchannel
