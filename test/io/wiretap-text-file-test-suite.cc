// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-test-files.h"

#include <array>
#include <utility>
#include <vector>

namespace ns3::wiretap
{
namespace
{

using test::DescribeBytes;
using namespace std::string_literals;

test::Suite g_suite("wiretap-text-file");

/// Files, each with the matrix that it holds or with a part of its message.
using Examples = std::vector<std::pair<std::string, std::string>>;

const char* const REAL = "[1.5 -2; 3 0.25]";
const char* const COMPLEX = "[1+2i 3-4i; -0.5 0-1.5i]";

std::string
Repeat(const std::string& text, size_t count)
{
    std::string all;
    while (count-- > 0)
    {
        all += text;
    }
    return all;
}

WIRETAP_TEST(g_suite, Separators, "the separator and the decimal mark do not matter")
{
    for (const char* text : {"1.5,-2\n3,0.25\n",
                             "1.5, -2,\n3, .25,",
                             "1.5,\t-2\n3,\t0.25",
                             "1.5\t-2\n3\t0.25\n",
                             "\t1.5\t-2\t\n\t3\t0.25\t\n",
                             "   1.5   -2\n   +3.   2.5E-1  \n",
                             "1.5 -2;\n3 0.25;",
                             "1.5,-2;\n3,0.25",
                             "1.5;-2\n3;0.25",
                             "1,5;-2\n3;0,25",
                             "1,5\t-2\n3\t0,25",
                             "\"1,5\",-2\n3,\"0,25\"",
                             "\"1.5\",\"-2\"\n\"3\",\"0.25\"",
                             ",,\n,1.5,-2\n,3,0.25\n,,\n",
                             "sep=;\n1,5;-2\n3;0,25"})
    {
        WIRETAP_EXPECT_TEXT(DescribeBytes(text), REAL, text);
    }
}

WIRETAP_TEST(g_suite, Encodings, "the encoding and the line ends do not matter")
{
    const auto widen = [](const std::u16string& text, bool isBigEndian) {
        std::string bytes;
        for (const char16_t code : text)
        {
            bytes += static_cast<char>(isBigEndian ? code >> 8 : code);
            bytes += static_cast<char>(isBigEndian ? code : code >> 8);
        }
        return bytes;
    };
    for (const std::string& text : {"\uFEFF1.5,-2\r\n3,0.25\r\n"s,
                                    "1.5,-2\r3,0.25\r"s,
                                    "1.5,-2\r\r\n3,0.25\r\r\n"s,
                                    "1.5,\u22122\n3,2.5e\u22121"s,
                                    "1.5\u00A0\u20132\n3\u00A00.25"s,
                                    "Kan\xE4le\n1.5,\226"s + "2\n3,0.25\x1A",
                                    widen(u"\uFEFF1.5\t\u22122\r\n3\t0.25\r\n", false),
                                    widen(u"\uFEFFKan\u00E4le\n1.5\t-2\n3\t0.25", true),
                                    widen(u"1.5,-2\n3,0.25", false),
                                    widen(u"1.5,-2\n3,0.25", true)})
    {
        WIRETAP_EXPECT_TEXT(DescribeBytes(text), REAL, text);
    }
}

WIRETAP_TEST(g_suite, Labels, "titles, comments, empty rows, headers and indexes are passed over")
{
    for (const char* text :
         {"# Bob\n// run 7\n1.5 -2 % first\n3 0.25 # last\n# end",
          "\n\n1.5 -2\n\n3 0.25\n\n",
          "Bob's channel; 2 x 2, run 7\n1.5,-2\n3,0.25",
          "Gain [linear]\n1.5 -2\n3 0.25",
          "```csv\n1.5,-2\n3,0.25\n```\n",
          "2x2 channel\n1.5 -2\n3 0.25",
          "H =\n\n    1.5000   -2.0000\n    3.0000    0.2500\n",
          "tx1,tx2\n1.5,-2\n3,0.25",
          "Bob,\n,\n\"tx 1\",\"tx 2\"\n1.5,-2\n3,0.25",
          ",0,1\n0,1.5,-2.0\n1,3.0,0.25",
          ",0,1\n7,1.5,-2.0\n4,3.0,0.25",
          ";0;1\n0;1,5;-2,0\n1;3,0;0,25",
          "\t0\t1\n0\t1.5\t-2.0\n1\t3.0\t0.25",
          "     0     1\n0  1.5 -2.00\n1  3.0  0.25",
          "     a     b\n0  1.5 -2.00\n1  3.0  0.25",
          "rx,0,1\n0,1.5,-2.0\n1,3.0,0.25",
          "Unnamed: 0,0,1\n0,1.5,-2.0\n1,3.0,0.25",
          "0,1\n1.5,-2.0\n3.0,0.25",
          "0,1.5,-2.0\n1,3.0,0.25",
          "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",3,0.25",
          ",tx1,tx2\nrx1,1.5,-2\nrx2,3,0.25",
          "antenna,a,b\nrx 1,1.5,-2\nrx 2,3,0.25",
          "# tx1,tx2\n1.5,-2\n3,0.25",
          "# real channel\n1.5 -2\n3 0.25",
          "# rows: rx, columns: tx\n1.5,-2\n3,0.25",
          "Bob channel\n1.5 -2\n3 0.25",
          "# tx1, tx2\n1.5 -2\n3 0.25",
          "# Nt=2, Nr=2\n1.5 -2\n3 0.25",
          "Nt=2 Nr=2\n1.5 -2\n3 0.25",
          "2\u00D72 Matrix{Float64}:\n 1.5 -2.0\n 3.0 0.25",
          "SNR=10 dB at time 3\n1.5 -2\n3 0.25",
          "# saved by np.savetxt(H) at 2.4 GHz\n1.5 -2\n3 0.25",
          "H = 0.5 *\n3 -4\n6 0.5",
          "Antenna A,Antenna B\n1.5,-2\n3,0.25",
          "\u5929\u7EBF1\uFF0C\u5929\u7EBF2\n\uFF11.5\uFF0C\uFF0D2\n3,0.25",
          "# name: H\n# type: matrix\n# rows: 2\n# columns: 2\n 1.5 -2\n 3 0.25\n\n\n",
          "H =\n\n   1.0e-02 *\n\n  150.0000 -200.0000\n  300.0000   25.0000\n",
          "rx1 1.5 -2\nrx2 3 0.25"})
    {
        WIRETAP_EXPECT_TEXT(DescribeBytes(text), REAL, text);
    }
}

WIRETAP_TEST(g_suite, Complex, "complex numbers are read as MATLAB, NumPy and Julia write them")
{
    for (const char* text : {"1+2i,3-4i\n-0.5,-1.5i",
                             "1 + 2i, 3 - 4i\n-0.5 + 0i, 0 - 1.5i",
                             "   1.0 + 2.0i   3.0 - 4.0i\n  -0.5 + 0.0i   0.0 - 1.5i",
                             " (1e+00+2e+00j)  (3+-4j)\n (-5e-01+0j)  (0+-1.5j)",
                             "( 1 +2j ) (3 -4j)\n(-0.5+0j) -1.5j",
                             "0,1\n(1+2j),(3-4j)\n(-0.5+0j),-1.5j",
                             "  (1,2) (3,-4)\n(-0.5,0) (0,-1.5)\n",
                             "( 1.0, +2.0),( 3.0, -4.0)\n(-0.5, 0.0),( 0.0, -1.5)",
                             "\uFF081+2j\uFF09,\uFF083-4j\uFF09\n-0.5,-1.5j",
                             "1+2i;3-4i\n-0,5;-1,5i",
                             "1.0 + 2.0im\t3.0 - 4.0im\n-0.5 + 0.0im\t0.0 - 1.5im",
                             "1+j2 3-4*I\n-0.5 0-j1.5",
                             "[1+2i 3-4i; -0.5 -1.5i]",
                             "Bob\nH = [1 + 2i, ...\n  3 - 4i  % first\n  -0.5, -1.5i\n];",
                             "[[ 1. +2.j   3. -4.j ]\n [-0.5+0.j\n   0. -1.5j]]",
                             "array([[1.+2.j, 3.-4.j],\n  [-0.5+0.j, 0.-1.5j]], dtype=complex64)",
                             "H = np.array([[(1+2j), (3-4j)], [-0.5, -1.5j],])"})
    {
        WIRETAP_EXPECT_TEXT(DescribeBytes(text), COMPLEX, text);
    }
}

WIRETAP_TEST(g_suite, Shapes, "numbers that only look like labels stay, in the shape written")
{
    for (const auto& [text, matrix] :
         Examples{{"7", "[7]"},
                  {"0,1", "[0 1]"},
                  {"1\n2\n3", "[1; 2; 3]"},
                  {"1,5;2", "[1.5 2]"},
                  {"-0,5;2,5", "[-0.5 2.5]"},
                  {"a;b\n1,5;2,5", "[1.5 2.5]"},
                  {"1,2,3\n4,5,6", "[1 2 3; 4 5 6]"},
                  {"0 1\n1 0", "[0 1; 1 0]"},
                  {"0.0,1\n1,0", "[0 1; 1 0]"},
                  {"tx0,tx1\n0,1.5\n1,2.5", "[0 1.5; 1 2.5]"},
                  {"Bob channel\n1 2 3\n2 5 6", "[1 2 3; 2 5 6]"},
                  {",0\n0,2.5", "[2.5]"},
                  {"[0,1; 1,0]", "[0 1; 1 0]"},
                  {"[1 i]", "[1 0+1i]"},
                  {"1 5\n\n2 6\n\n4 7", "[1 5; 2 6; 4 7]"},
                  {"Bob,1.5,2", "[1.5 2]"},
                  {"gain\n1.5\n2", "[1.5; 2]"},
                  {"H\n1.5\n2", "[1.5; 2]"},
                  {"# name: h\n# type: complex matrix\n (1,2)\n (3,4)", "[1+2i; 3+4i]"},
                  {"[[[1, 2]], [[3, 4]]]", "[1 2][3 4]"},
                  {"[[[1]\n  [2]]\n\n [[3]\n  [4]]]", "[1; 2][3; 4]"}})
    {
        WIRETAP_EXPECT_TEXT(DescribeBytes(text), matrix, text);
    }
}

WIRETAP_TEST(g_suite, Ambiguous, "text with two readings is refused, with its line")
{
    for (const auto& [text, message] : Examples{
             {"1 2\n3 -4i", "line 2: '3 -4i' could be one number or two"},
             {"[1. -2.j 3. -4.j]", "line 1: '1. -2.j' could be one number or two"},
             {"0,1\n0.5,0.3", "line 1: this row could be pandas' column numbers"},
             {"0,1,2\n4,5,6", "line 1: this row could be pandas' column numbers"},
             {"0,0.5\n1,0.3", "line 1: the first column could be an index"},
             {"0,6,3\n1,5,5", "line 1: the first column could be an index"},
             {"1,5\n-0,3", "line 2: '-0,3' could be two numbers, or one with a decimal comma"},
             {"rx,a,b\n1,0.5,2\n2,0.3,4", "line 1: the column 'rx' could be an index"},
             {"re,im\n1,2", "line 1: the columns are parts of complex numbers"},
             {"1,2;3,4", "line 1: the comma in '1,2' could be a decimal comma, or part two"},
             {"1,2;\n3,4;", "line 1: the comma in '1,2' could be a decimal comma, or part"},
             {"1\t2\n1,234\t5", "line 2: the comma in '1,234' could be a decimal comma, or gr"},
             {"1.234;2,5\n1;2", "line 1: the comma in '2,5' could be a decimal comma"},
             {"1\u00A0234", "line 1: the special space before '234' could group digits"},
             {"1 2\n3 4\n\n5 6\n7 8", "line 3: this gap could lie within one matrix"},
             {"1 2\n3 4\n# next\n5 6\n7 8", "line 3: this gap could lie within one matrix"},
             {"% Bob\n1 2\n3 4\n\n% Eve\n5 6", "line 4: this gap could lie within one matrix"},
             {"(2) 1", "line 1: '(2)' is not a number"}})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(text), message);
    }
}

WIRETAP_TEST(g_suite, Names, "names are passed over only if they count antennas")
{
    for (const auto& [top, message] : Examples{
             {"tx1_re,tx1_im", "parts of complex numbers, as 'tx1_re' shows"},
             {"Re(h1),Im(h1)", "parts of complex numbers"},
             {"h1Real,h1Imag", "parts of complex numbers"},
             {"tx1 (dB),tx2 (dB)", "parts of complex numbers"},
             {"# h1_re,h1_im", "parts of complex numbers"},
             {"# mag phase", "parts of complex numbers"},
             {"re,im\ntx1,tx2", "line 1: the columns are parts"},
             {"# Bob, with real and imaginary parts in turn", "line 1: this speaks of imaginary"},
             {"Channel as Re and Im", "line 1: this speaks of imaginary"},
             {"# I,Q", "the column 'I' could be"},
             {"# time (s) h1", "the column 'time' could be"},
             {"x,y", "the column 'x' could be"},
             {"time,h1", "the column 'time' could be"},
             {"# t h1", "the column 't' could be"},
             {"distance,gain", "the column 'distance' could be"},
             {"h11,h12", "the column 'h11' could be"},
             {"h00,h01", "the column 'h00' could be"},
             {"rx1_tx1,rx1_tx2", "the column 'rx1_tx1' could be"},
             {"rx1,rx2", "the column 'rx1' could be"},
             {"subcarrier 1,subcarrier 2", "the column 'subcarrier 1' could be"},
             {"tx1,tx3", "could be an index or other data"},
             {"exp(0),exp(1)", "'exp(0)' could be a formula"},
             {"=SQRT(2),=SQRT(3)", "could be a formula"},
             {"pi,pi/2", "'pi' could be a formula"}})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(top + "\n1.5,-2\n3,0.25"), message);
    }
    for (const auto& [text, message] :
         Examples{{"sqrt(2) sqrt(3)\n1.5 -2", "'sqrt(2)' could be a formula"},
                  {"sqrt(2)\n1.5", "'sqrt(2)' could be a formula"},
                  {"time (s) h1\n0.5 1.5", "the column 'time'"},
                  {"sqrt(2) / 2 sqrt(3)\n1.5 -2", "'sqrt(2)' could be a formula"},
                  {"\u0660\u066B\u0668 \u0661\u066B\u0663\n1.5 -2", "line 1: the column"},
                  {"H = 2 * ...\n[1 2]", "is not a number"},
                  {"time gain\n0.5 1.5", "the column 'time'"},
                  {"distance h1 h2\n0.5 1.5 2", "the column 'distance'"},
                  {"sqrt(2),1.5\nsqrt(3),2", "the first column, with 'sqrt(2)'"},
                  {"Bob,1.5,2\nEve,3,4", "the first column, with 'Bob'"},
                  {",a,b\ntx1,1.5,2\ntx2,3,4", "the first column, with 'tx1'"},
                  {",tx1,tx2\n0.001,1.5,2\n0.002,3,4", "the first column, with '0.001'"},
                  {",tx1,tx2\n0.001,1.5,2", "the first column, with '0.001'"},
                  {"time,0,1\n0,1.5,2\n1,3,4", "the first column, with 'time'"},
                  {",re,im\n0,1.5,2\n1,3,4", "parts of complex numbers"},
                  {"(1,2)\n(3,4)", "is not a number"},
                  {"(1,2),(3,4)", "is not a number"},
                  {"1.5 2\n1.0e+02 *\n3 4", "line 2: this factor follows some rows"},
                  {"# name: H\n# type: diagonal matrix\n1.5\n2", "line 2: Octave's text with"},
                  {"# name: H\n# type: permutation matrix\n2\n1", "line 2: Octave's text with"},
                  {"# name: H\n# type: sparse matrix\n1 1 2.5", "line 2: Octave's text with"},
                  {"# name: H\n1 2\n# name: G\n3 4", "Octave's text with several variables"}})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(text), message);
    }
}

WIRETAP_TEST(g_suite, Remedies, "a remedy that is followed to the letter gives the matrix meant")
{
    // The text, a part of the remedy, the text as that changes it, and the matrix.
    for (const auto& [text, remedy, mended, matrix] : std::vector<std::array<std::string, 4>>{
             {"1 -2i", "remove the space", "1-2i", "[1-2i]"},
             {"1 -2i", "part the numbers with commas", "1, -2i", "[1 0-2i]"},
             {"0,1\n0.5,0.3", "remove it if so", "0.5,0.3", "[0.5 0.3]"},
             {"0,1\n0.5,0.3", "first number as 0.0", "0.0,1\n0.5,0.3", "[0 1; 0.5 0.3]"},
             {"1,2\n.5,.3\n.2,.7", "as 1.0", "1.0,2\n.5,.3\n.2,.7", "[1 2; 0.5 0.3; 0.2 0.7]"},
             {"0,5\n1,3\n2,8\n3,1", "as 0.0", "0.0,5\n1,3\n2,8\n3,1", "[0 5; 1 3; 2 8; 3 1]"},
             {"2 2\n.5 1\n3 4", "size of the matrix; remove it", ".5 1\n3 4", "[0.5 1; 3 4]"},
             {"2 2\n.5 1\n3 4", "as 2.0", "2.0 2\n.5 1\n3 4", "[2 2; 0.5 1; 3 4]"},
             {".1 5\n.2 3\n.3 8\n.4 1",
              "as .1+0i",
              ".1+0i 5\n.2 3\n.3 8\n.4 1",
              "[0.1 5; 0.2 3; 0.3 8; 0.4 1]"},
             {"0,1;5\n0,2;3\n0,3;8\n0,4;1",
              "as 0,1+0i",
              "0,1+0i;5\n0,2;3\n0,3;8\n0,4;1",
              "[0.1 5; 0.2 3; 0.3 8; 0.4 1]"},
             {"1,5\n-0,3", "put a space after the comma", "1,5\n-0, 3", "[1 5; -0 3]"},
             {"1,2;3,4", "[1,2; 3,4]", "[1,2; 3,4]", "[1 2; 3 4]"},
             {"1,2;3,4", "write decimal points", "1.2;3.4", "[1.2 3.4]"},
             {"left,right\n5,7", "remove this line if each column", "5,7", "[5 7]"},
             {"re,im\n1,2", "each gain in one cell, as 1.5-2i", "1+2i", "[1+2i]"},
             {"sqrt(4),sqrt(9)\n5,7", "write its value as a number", "2,3\n5,7", "[2 3; 5 7]"},
             {"1 2\n\n3 4\n", "remove the gaps", "1 2\n3 4\n", "[1 2; 3 4]"},
             {"1 2\n% Eve\n3 4",
              "three levels of brackets",
              "[[[1 2]]\n% Eve\n[[3 4]]]",
              "[1 2][3 4]"},
             {"1 2\n3 4\nthe end", "# before other text", "1 2\n3 4\n#the end", "[1 2; 3 4]"},
             {"1,,3", "write 0", "1,0,3", "[1 0 3]"}})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(text), remedy);
        WIRETAP_EXPECT_TEXT(DescribeBytes(mended), matrix, mended);
    }
}

WIRETAP_TEST(g_suite, FirstRow, "a damaged first row is not taken for a title")
{
    for (const char* row : {"1,x",
                            "x,2",
                            "1O,2O",
                            "NaN,NaN",
                            "NA,NA",
                            "#N/A,2",
                            "#DIV/0!,2",
                            ",2",
                            "-,-",
                            "50%,2",
                            "H = 1,2",
                            "1,2,a note on it",
                            "1.0e+03 *"})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(row + "\n3,4\n5,6"s), "line 1: ");
    }
    WIRETAP_EXPECT_CONTAINS(DescribeBytes("H = 1 2\n3 4"), "line 1: 'H' is not a number");
    WIRETAP_EXPECT_CONTAINS(DescribeBytes("i j\n3 4"), "line 1: ");
}

WIRETAP_TEST(g_suite, Damaged, "text that is no whole matrix is refused, with the cause")
{
    for (const auto& [text, message] :
         Examples{{"", "it holds no numbers"},
                  {"# nothing\n", "it holds no numbers"},
                  {"[]", "it is empty"},
                  {"1 2\n3", "line 2: this row has 1 cells, but the first has 2"},
                  {"1,2\n3", "line 1: '1,2' is not a number"},
                  {"a,b,c\n1,2,\n3,4,", "line 2: the cell under 'c' is empty"},
                  {"1,2,3\n4,,6", "line 2: a cell is empty"},
                  {"1\t\n\t2", "line 2: a cell is empty"},
                  {"1 2\n3 nan", "line 2: 'nan' is not finite"},
                  {"1 2\n3 1e999", "line 2: '1e999' is not finite"},
                  {"1 2\n3 4 %", "line 2: '%' is not a number"},
                  {"0x10", "line 1: '0x10' is not a number"},
                  {"1 - 2", "line 1: '1 - 2' is not a number"},
                  {"1,5 2,5", "line 1: '5 2' is not a number"},
                  {"1 2\n(3+4j) (5+", "line 2: '(5+' is not a number"},
                  {"Columns 1 through 2\n1 2\nColumn 3\n3", "is not a number"},
                  {"H(:,:,1) =\n1 2\nH(:,:,2) =\n3 4", "line 3: 'H(:,:,2)' is not a number"},
                  {"[1 2; 3 4", "line 1: a closing ] is missing"},
                  {"[[1, 2],\n [3, 4]", "line 2: a closing ] is missing"},
                  {"[1 2; 3 4]'", "line 1: ''' follows the matrix"},
                  {"[1 2]\n[3 4]", "line 2: '[3 4]' follows the matrix"},
                  {"np.array([[1, 2]]).T", "line 1: '.T' follows the matrix"},
                  {"H = 2 * [\n1 2\n]", "is not a number"},
                  {"[[1 ... 2]]", "line 1: '...' stands for numbers that were not printed"},
                  {"[[1 2]\n ...\n [3 4]]", "line 2: '...' stands where a [ should"},
                  {"[[[1]], [[2], [3]]]", "this matrix has 2 rows, but the first has 1"},
                  {"[[[[1]]]]", "more than three levels of brackets"},
                  {"%%MatrixMarket matrix array complex general\n1 1\n2 3", "Matrix Market"},
                  {"#\n# name: H\n1 2\n# name: G\n3 4", "Octave's text with several variables"},
                  {"1\0"s + "2\0"s + "3", "truncated within a UTF-16 character"},
                  {"12\0"s, "it is not a .npy file"}})
    {
        WIRETAP_EXPECT_CONTAINS(DescribeBytes(text), message);
    }
}

WIRETAP_TEST(g_suite, Limits, "text holds up to 256 antennas a node")
{
    const test::Folder folder;
    const std::string row = Repeat("2 ", 256) + "\n";
    const MatrixStack largest = ReadMatrices(folder.Write("largest", Repeat(row, 256)));
    WIRETAP_EXPECT_EQ(largest.Get(0).sum().real(), 2 * 256 * 256, "");
    for (const size_t count : {257, 10000})
    {
        for (const std::string& text :
             {Repeat("2 ", count), Repeat("2\n", count), "[" + Repeat("2;", count) + "]"})
        {
            WIRETAP_EXPECT_CONTAINS(DescribeBytes(text), "a node has at most 256 antennas");
        }
    }
}

} // namespace
} // namespace ns3::wiretap
