// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_PICTURE_H
#define WIRETAP_PICTURE_H

#include "ns3/wiretap-output-file.h"

#include <string>

namespace ns3::wiretap
{

/**
 * @return what to put between a gnuplot script's double quotes, for a title or a file name. A
 * leading "|" or "<", which would make a file name a command, gains "./". Give the terminal
 * "noenhanced", or it will still read "_" and "^" in a title as markup.
 */
std::string GnuplotText(const std::string& text);

/// A gnuplot script, PREFIX.plt, and the picture that it draws, PREFIX.png. Failures throw.
class Picture
{
  public:
    /// Checks that both files can be written, and starts the script with this size in pixels.
    Picture(const std::string& prefix, int width, int height);

    /// @return where to write the plots
    std::ostream& Script();

    /// Puts the script in place, and runs gnuplot on it.
    void Draw();

  private:
    std::string m_prefix; ///< Of both files
    OutputFile m_script;  ///< PREFIX.plt
};

} // namespace ns3::wiretap

#endif // WIRETAP_PICTURE_H
