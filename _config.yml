title: Fatigue and reliability of concrete beams
author: the rcfatigue contributors
copyright: "2026"
exclude_patterns: [_build, .venv, .venv-peers, "**.ipynb_checkpoints"]

# rcfatigue build runs the notebooks itself: Jupyter Book's cache misses a change in the library.
execute:
  execute_notebooks: "off"

bibtex_bibfiles: [book/references.bib]

sphinx:
  config:
    # The default list, less sphinx_thebe, which loads a remote script on every page.
    extensions:
      - sphinx_togglebutton
      - sphinx_copybutton
      - myst_nb
      - jupyter_book
      - sphinx_comments
      - sphinx_external_toc
      - sphinx_design
      - sphinx_book_theme
      - sphinxcontrib.bibtex
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - sphinx.ext.viewcode
      - sphinx-mathjax-offline
      - rcfatigue_lib.book.terms
      - rcfatigue_lib.book.parallel
    html_static_path: [book/_static]
    html_css_files: [book.css, chapter.css]
    html_js_files: [download.js, ranking.js]
    # The contents take longer to write than a page of source code does.
    html_sidebars:
      "_modules/**": [navbar-logo.html, search-button-field.html]
    html_context:
      default_mode: auto
    # Summaries fetch each page, which a browser refuses when the book is opened from a folder.
    html_show_search_summary: false
    html_theme_options:
      home_page_in_toc: true
      collapse_navbar: true # Or Sphinx copies every heading of the book for each page.
      navbar_persistent: []
      search_bar_text: Search this book
    # A centred equation keeps room for its number on both sides, which a phone cannot spare.
    mathjax3_config:
      chtml: {displayAlign: left}
      svg: {displayAlign: left}
    bibtex_default_style: unsrt
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_attr_annotations: false
    napoleon_use_ivar: true
    napoleon_use_rtype: false
    myst_heading_anchors: 3
    autodoc_default_options:
      members: true
    add_module_names: false
